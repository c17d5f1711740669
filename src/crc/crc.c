#include <lika/crc.h>

#include "crc6_math.h"

unsigned lika_crc6(uint64_t bits)
{
    /* Three pieces fold into 28 bits, by x^24 = x^4 + 1. */
    const uint32_t top = (uint32_t)(bits >> 48);
    const uint32_t middle = ((uint32_t)(bits >> 24) & 0xFFFFFFU) ^ top ^ top << 4;
    const uint32_t folded = ((uint32_t)bits & 0xFFFFFFU) ^ middle ^ middle << 4;
    const unsigned syndrome = crc6_syndrome(folded ^ folded << 1); /* x^6 = x + 1 */

    return syndrome ^ syndrome >> 5 ^ 0x3FU;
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
