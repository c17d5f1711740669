/* The reference for BiSS C position frames. */
#ifndef LIKA_TESTS_REFERENCE_BISS_H
#define LIKA_TESTS_REFERENCE_BISS_H

#include <lika/biss.h>

#include "bits.h"

/* Writes a frame around `data`, which is the position as sent, nE and nW. Returns its length. */
static inline size_t ref_biss_frame(uint_least8_t *tx, size_t ones, size_t ack, bool cds,
                                    uint64_t data, unsigned position_bits)
{
    size_t at = 0;

    while (at < ones + ack) {
        ref_put(tx, &at, at < ones, 1);
    }
    ref_put(tx, &at, 1, 1);
    ref_put(tx, &at, cds, 1);
    ref_put(tx, &at, data, position_bits + 2);
    ref_put(tx, &at, ref_crc(6, data, position_bits + 2), 6);
    return at;
}

static inline lika_status ref_biss_decode_at(const lika_biss_layout *layout,
                                             const uint_least8_t *rx, size_t rx_bits, size_t start,
                                             lika_reading *reading)
{
    const unsigned width = layout->position_bits;
    const size_t needed = start + 1 + 1 + width + 2 + 6;
    size_t at = start + 1;

    *reading = (lika_reading){.start_bit = (uint_least16_t)start};
    if (at < rx_bits && ref_take(rx, &at, 1) == 1) {
        reading->flags = LIKA_READING_CDS;
    }
    if (rx_bits < needed) {
        reading->bits_needed = (uint_least16_t)needed;
        return LIKA_ERR_TRUNCATED;
    }
    uint64_t position = ref_take(rx, &at, width);
    const uint64_t no_error = ref_take(rx, &at, 1);
    const uint64_t no_warning = ref_take(rx, &at, 1);

    if (ref_take(rx, &at, 6) != ref_crc(6, position * 4 + no_error * 2 + no_warning, width + 2)) {
        return LIKA_ERR_CRC;
    }
    if (layout->options & LIKA_BISS_GRAY) {
        position = ref_from_gray(position, width);
    }
    reading->counts = ref_counts(position, width, (layout->options & LIKA_BISS_SIGNED) != 0);
    return ref_conclude(reading, no_error == 0, no_warning == 0);
}

static inline lika_status ref_biss_decode(const lika_biss_layout *layout, const uint_least8_t *rx,
                                          size_t rx_bits, lika_reading *reading)
{
    const size_t end = rx_bits < 65000U ? rx_bits : 65000U;
    const size_t ack = ref_skip(rx, 0, end, 1);
    const size_t start = ref_skip(rx, ack, end, 0);

    *reading = (lika_reading){0};
    if (layout->position_bits < 1 || layout->position_bits > 62 ||
        (layout->options & ~(LIKA_BISS_GRAY | LIKA_BISS_SIGNED)) != 0) {
        return LIKA_ERR_ARGUMENT;
    }
    if (ack == end || (ack == 0 && start == end)) {
        return LIKA_ERR_NO_DEVICE;
    }
    if (ack == 0) {
        return LIKA_ERR_FRAMING;
    }
    if (start == end) {
        return LIKA_ERR_BUSY;
    }
    return ref_biss_decode_at(layout, rx, rx_bits, start, reading);
}

/* Whether the library says what the reference says. */
static inline bool ref_biss_agrees(const lika_biss_layout *layout, const uint_least8_t *rx,
                                   size_t rx_bits)
{
    lika_reading actual = ref_stale_reading();
    lika_reading expected;
    const lika_status status = ref_biss_decode(layout, rx, rx_bits, &expected);

    return lika_biss_decode(layout, rx, rx_bits, &actual) == status &&
           ref_same_reading(&actual, &expected);
}

#endif
