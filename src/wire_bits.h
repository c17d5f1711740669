/* Bit fields in a buffer, and the codes that SSI and BiSS send a position in. */
#ifndef LIKA_SRC_WIRE_BITS_H
#define LIKA_SRC_WIRE_BITS_H

#include <lika/reading.h>

/* The same in every layout's `options`. */
#define WIRE_GRAY 0x01U
#define WIRE_SIGNED 0x02U

static inline unsigned wire_bit(const uint_least8_t *rx, size_t index)
{
    return ((unsigned)rx[index / 8] >> (7 - index % 8)) & 1U;
}

/* Four octets, the first on top. Compilers make one load of it where the CPU allows. */
static inline uint32_t wire_word(const uint_least8_t *rx)
{
    return (uint32_t)(rx[0] & 0xFFU) << 24 | (uint32_t)(rx[1] & 0xFFU) << 16 |
           (uint32_t)(rx[2] & 0xFFU) << 8 | (rx[3] & 0xFFU);
}

/*
 * The zeros above the highest 1 of a word that is not 0. The built-in is used only where it is one
 * instruction; the tests define LIKA_NO_BUILTINS to run the other way on such a CPU too.
 */
static inline unsigned wire_leading_zeros(uint32_t word)
{
#if defined(__GNUC__) && !defined(LIKA_NO_BUILTINS) &&                                             \
    (defined(__ARM_FEATURE_CLZ) || defined(__riscv_zbb) || defined(__x86_64__))
    return (unsigned)__builtin_clz(word);
#else
    unsigned zeros = 0;

    if (word >> 16 == 0) {
        zeros += 16;
        word <<= 16;
    }
    if (word >> 24 == 0) {
        zeros += 8;
        word <<= 8;
    }
    if (word >> 28 == 0) {
        zeros += 4;
        word <<= 4;
    }
    if (word >> 30 == 0) {
        zeros += 2;
        word <<= 2;
    }
    return zeros + (unsigned)(~word >> 31);
#endif
}

static inline void wire_clear_reading(lika_reading *reading)
{
    reading->counts = 0;
    reading->flags = 0;
    reading->alarms = 0;
    reading->start_bit = 0;
    reading->bits_needed = 0;
}

/* Zeroes the octets that hold `tx_bits` bits, at least 1. */
void lika_wire_clear_(uint_least8_t *tx, size_t tx_bits);

/* ORs `value` into the `count` bits before bit `end`, and returns where those begin. */
size_t lika_wire_write_(uint_least8_t *tx, size_t end, uint64_t value, size_t count);

/* The number that a field of `width` bits, 1 to 63, stands for. */
int64_t lika_wire_to_counts_(uint64_t field, unsigned width, unsigned options);

/* The other way round. Returns whether the field can hold `counts`. */
bool lika_wire_from_counts_(int64_t counts, unsigned width, unsigned options, uint64_t *field);

#endif
