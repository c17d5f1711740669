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

static inline void wire_clear_reading(lika_reading *reading)
{
    reading->counts = 0;
    reading->flags = 0;
    reading->alarms = 0;
    reading->start_bit = 0;
    reading->bits_needed = 0;
}

/* Returns the `count` bits, up to 64, from bit `first` on. */
uint64_t lika_wire_read_(const uint_least8_t *rx, size_t first, unsigned count);

/* Zeroes the octets that hold `tx_bits` bits. */
void lika_wire_clear_(uint_least8_t *tx, size_t tx_bits);

/* ORs `value` into the buffer, so that its bit 0 is the last one before bit `end`. */
void lika_wire_write_(uint_least8_t *tx, size_t end, uint64_t value);

/* The number that a field of `width` bits, 1 to 63, stands for. */
int64_t lika_wire_to_counts_(uint64_t field, unsigned width, unsigned options);

/* Whether `width` bits, 1 to 63, can hold `counts`; if so `field` gets them, in binary. */
bool lika_wire_from_counts_(int64_t counts, unsigned width, unsigned options, uint64_t *field);

#endif
