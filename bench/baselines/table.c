/* With look-up tables. */
#include "baselines.h"

static uint8_t crc6_table[64];
static uint8_t crc8_table[256];
static uint8_t gray_table[256];

void table_fill(void)
{
    for (unsigned i = 0; i < 256; i++) {
        crc8_table[i] = (uint8_t)i; /* x^8 = 1 */
        gray_table[i ^ i >> 1] = (uint8_t)i;
    }
    for (unsigned i = 0; i < 64; i++) {
        unsigned crc = i;

        for (unsigned step = 0; step < 6; step++) {
            crc = crc << 1 ^ (crc >> 5) * 0x43U;
        }
        crc6_table[i] = (uint8_t)crc;
    }
}

static uint32_t big_endian(const uint8_t *rx)
{
    return (uint32_t)rx[0] << 24 | (uint32_t)rx[1] << 16 | (uint32_t)rx[2] << 8 | rx[3];
}

bool table_biss(const uint8_t *rx, unsigned width, uint32_t *position)
{
    const uint64_t bits = (uint64_t)big_endian(rx) << 32 | big_endian(&rx[4]);
    const uint64_t rises = bits & ~(bits >> 1) & INT64_MAX;

    if (rises == 0 || (unsigned)__builtin_clzll(rises) + width + 10 > 64) {
        return false;
    }
    const uint64_t frame = bits >> (54 - width - (unsigned)__builtin_clzll(rises));
    const uint32_t data = (uint32_t)(frame >> 6) & UINT32_MAX >> (30 - width);
    unsigned crc = 0;

    for (int shift = 30; shift >= 0; shift -= 6) {
        crc = crc6_table[crc ^ (data >> shift & 0x3FU)];
    }
    *position = data >> 2;
    return crc == (~frame & 0x3FU) && (data & 2U) != 0;
}

bool table_ssi(const uint8_t *rx, unsigned width, uint32_t *position)
{
    const uint32_t bits = big_endian(rx);
    const uint32_t gray = (bits & INT32_MAX) >> (31 - width);
    uint32_t binary = 0;

    for (int shift = 24; shift >= 0; shift -= 8) {
        binary = binary << 8 | gray_table[(gray >> shift & 0xFFU) ^ (binary & 1U) << 7];
    }
    *position = binary;
    return bits >> 31 == 1 && (bits >> (29 - width) & 3U) == 2;
}

bool table_panasonic(const uint8_t *rx, uint32_t *position)
{
    unsigned crc = 0;

    for (unsigned i = 0; i < 6; i++) {
        crc = crc8_table[crc ^ rx[i]];
    }
    *position = (uint32_t)rx[4] << 16 | (uint32_t)rx[3] << 8 | rx[2];
    return crc == rx[6] && rx[0] == 0xA2 && rx[1] < 0x20;
}
