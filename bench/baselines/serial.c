/* One bit at a time. */
#include "baselines.h"

static unsigned bit_at(const uint8_t *rx, unsigned index)
{
    return (unsigned)rx[index / 8] >> (7 - index % 8) & 1U;
}

bool serial_biss(const uint8_t *rx, unsigned width, uint32_t *position)
{
    unsigned at = 0;
    unsigned crc = 0;
    uint32_t data = 0;

    while (at < 64 && bit_at(rx, at) == 1) {
        at++;
    }
    while (at < 64 && bit_at(rx, at) == 0) {
        at++;
    }
    if (at + width + 10 > 64) {
        return false;
    }
    at += 2;
    for (unsigned i = 0; i < width + 2; i++) {
        const unsigned bit = bit_at(rx, at++);

        data = data << 1 | bit;
        crc = (crc << 1 & 0x3FU) ^ (crc >> 5 ^ bit) * 3;
    }
    for (unsigned i = 6; i-- > 0;) {
        crc ^= bit_at(rx, at++) << i;
    }
    *position = data >> 2;
    return crc == 0x3F && (data & 2U) != 0;
}

bool serial_ssi(const uint8_t *rx, unsigned width, uint32_t *position)
{
    uint32_t binary = 0;

    for (unsigned i = 1; i <= width; i++) {
        binary = binary << 1 | ((binary & 1U) ^ bit_at(rx, i));
    }
    *position = binary;
    return bit_at(rx, 0) == 1 && bit_at(rx, width + 1) == 1 && bit_at(rx, width + 2) == 0;
}

bool serial_panasonic(const uint8_t *rx, uint32_t *position)
{
    unsigned crc = 0;

    for (unsigned i = 0; i < 6 * 8; i++) {
        crc = crc >> 1 | ((crc ^ (unsigned)rx[i / 8] >> i % 8) & 1U) << 7;
    }
    *position = (uint32_t)rx[4] << 16 | (uint32_t)rx[3] << 8 | rx[2];
    return crc == rx[6] && rx[0] == 0xA2 && rx[1] < 0x20;
}
