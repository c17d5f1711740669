#include <lika/crc.h>

unsigned lika_crc6(uint64_t bits)
{
    unsigned crc = 0;

    for (unsigned i = 0; i < 64; i++, bits <<= 1) {
        crc = ((crc >> 5 ^ (unsigned)(bits >> 63)) != 0 ? crc << 1 ^ 3U : crc << 1) & 0x3FU;
    }
    return crc ^ 0x3FU;
}

unsigned lika_crc4(unsigned bits)
{
    uint32_t rest = (uint32_t)(bits & 0xFFFFU) << 4;

    /* x^4 = x + 1, so what lies above the low four bits folds back into them. */
    while (rest > 0xFU) {
        rest = (rest & 0xFU) ^ rest >> 4 ^ (rest >> 4) << 1;
    }
    return (unsigned)rest ^ 0xFU;
}

unsigned lika_crc8(const uint_least8_t *bytes, size_t size)
{
    unsigned crc = 0;

    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
    }
    return crc & 0xFFU;
}
