/*
 * Arithmetic modulo g = x^6 + x + 1, a word at a time. Bit n of a word is the coefficient of x^n,
 * so XOR adds and a left shift multiplies by x.
 */
#ifndef LIKA_SRC_CRC6_MATH_H
#define LIKA_SRC_CRC6_MATH_H

#include <stdint.h>

/* Appends an octet, by x^8 = x^3 + x^2. The sum grows by three bits, so nine octets fit. */
static inline uint32_t crc6_append(uint32_t sum, unsigned octet)
{
    return (sum ^ sum << 1) << 2 ^ octet;
}

/*
 * Six bits that stand one to one for the remainder r: they are r ^ r >> 5.
 *
 * Long division XORs each bit into those 5 and 6 places down, which divides by h = 1 + y^5 + y^6
 * where y is a right shift. Within 32 bits h^8 = 1, so that is a product with h, h^2 and h^4.
 */
static inline unsigned crc6_syndrome(uint32_t bits)
{
    bits ^= (bits ^ bits >> 1) >> 5;
    bits ^= (bits ^ bits >> 2) >> 10;
    bits ^= (bits ^ bits >> 4) >> 20;
    return (unsigned)bits & 0x3FU;
}

#endif
