/* The reference for SSI words. */
#ifndef LIKA_TESTS_REFERENCE_SSI_H
#define LIKA_TESTS_REFERENCE_SSI_H

#include <lika/ssi.h>

#include "bits.h"

static inline bool ref_ssi_has(const lika_ssi_layout *layout, unsigned option)
{
    return (layout->options & option) != 0;
}

static inline unsigned ref_ssi_word_bits(const lika_ssi_layout *layout)
{
    const bool even = ref_ssi_has(layout, LIKA_SSI_PARITY_EVEN);
    const bool odd = ref_ssi_has(layout, LIKA_SSI_PARITY_ODD);
    const int bits = layout->lead_bits + layout->position_bits + layout->trail_bits +
                     layout->status_bits + even + odd;

    for (unsigned bit = 0; bit < 8; bit++) {
        const int meanings = (layout->error_mask >> bit & 1) + (layout->warning_mask >> bit & 1);
        const int inverted = layout->active_low_mask >> bit & 1;

        if (meanings > 1 || (bit >= layout->status_bits && meanings + inverted > 0)) {
            return 0;
        }
    }
    if (ref_ssi_has(layout, LIKA_SSI_STATUS_IN_GRAY) && !ref_ssi_has(layout, LIKA_SSI_GRAY)) {
        return 0;
    }
    if (layout->position_bits == 0 || layout->status_bits > 8 || bits > 63 || (even && odd) ||
        ref_ssi_has(layout, 0xC0)) {
        return 0;
    }
    return (unsigned)bits;
}

/* Decodes the word of a valid layout that begins at bit `first`. */
static inline lika_status ref_ssi_fields(const lika_ssi_layout *layout, const uint_least8_t *rx,
                                         size_t first, lika_reading *reading)
{
    const unsigned width = layout->position_bits;
    size_t at = first;
    const uint64_t lead = ref_take(rx, &at, layout->lead_bits);
    uint64_t position = ref_take(rx, &at, width);
    const uint64_t trail = ref_take(rx, &at, layout->trail_bits);
    uint64_t status = ref_take(rx, &at, layout->status_bits);
    unsigned ones = 0;

    if (lead != 0 || trail != 0) {
        return LIKA_ERR_FRAMING;
    }
    for (unsigned i = ref_ssi_word_bits(layout); i-- > 0;) {
        ones += ref_bit(rx, first + i);
    }
    if (ref_ssi_has(layout, ones % 2 == 1 ? LIKA_SSI_PARITY_EVEN : LIKA_SSI_PARITY_ODD)) {
        return LIKA_ERR_CRC;
    }
    if (ref_ssi_has(layout, LIKA_SSI_STATUS_IN_GRAY)) {
        status = ref_from_gray(position << layout->status_bits | status, 64) %
                 (1U << layout->status_bits);
    }
    if (ref_ssi_has(layout, LIKA_SSI_GRAY)) {
        position = ref_from_gray(position, width);
    }
    reading->counts = ref_counts(position, width, ref_ssi_has(layout, LIKA_SSI_SIGNED));
    reading->alarms = (uint_least16_t)status;

    const uint64_t active = status ^ layout->active_low_mask;

    return ref_conclude(reading, (active & layout->error_mask) != 0,
                        (active & layout->warning_mask) != 0);
}

static inline lika_status ref_ssi_decode_word(const lika_ssi_layout *layout, uint64_t word,
                                              lika_reading *reading)
{
    const unsigned bits = ref_ssi_word_bits(layout);
    uint_least8_t bytes[8] = {0};
    size_t at = 0;

    *reading = (lika_reading){0};
    if (bits == 0) {
        return LIKA_ERR_ARGUMENT;
    }
    ref_put(bytes, &at, word, 64);
    if (ref_skip(bytes, 0, 64, 0) < 64 - bits) {
        return LIKA_ERR_FRAMING;
    }
    return ref_ssi_fields(layout, bytes, 64 - bits, reading);
}

static inline lika_status ref_ssi_decode(const lika_ssi_layout *layout, const uint_least8_t *rx,
                                         size_t rx_bits, lika_reading *reading)
{
    const unsigned bits = ref_ssi_word_bits(layout);
    const bool has_stop = !ref_ssi_has(layout, LIKA_SSI_NO_STOP_BIT);
    const size_t end = 1 + bits + has_stop;

    *reading = (lika_reading){0};
    if (bits == 0) {
        return LIKA_ERR_ARGUMENT;
    }
    if (rx_bits < end) {
        reading->bits_needed = (uint_least16_t)end;
        return LIKA_ERR_TRUNCATED;
    }
    if (ref_skip(rx, 0, end, 0) == end || (has_stop && ref_skip(rx, 0, end, 1) == end)) {
        return LIKA_ERR_NO_DEVICE;
    }
    if (!ref_bit(rx, 0) || (has_stop && ref_bit(rx, end - 1))) {
        return LIKA_ERR_FRAMING;
    }
    return ref_ssi_fields(layout, rx, 1, reading);
}

/* Whether the library says what the reference says. */
static inline bool ref_ssi_agrees(const lika_ssi_layout *layout, const uint_least8_t *rx,
                                  size_t rx_bits)
{
    lika_reading actual = ref_stale_reading();
    lika_reading expected;
    const lika_status status = ref_ssi_decode(layout, rx, rx_bits, &expected);

    return lika_ssi_decode(layout, rx, rx_bits, &actual) == status &&
           ref_same_reading(&actual, &expected);
}

static inline bool ref_ssi_word_agrees(const lika_ssi_layout *layout, uint64_t word)
{
    lika_reading actual = ref_stale_reading();
    lika_reading expected;
    const lika_status status = ref_ssi_decode_word(layout, word, &expected);

    return lika_ssi_decode_word(layout, word, &actual) == status &&
           ref_same_reading(&actual, &expected);
}

#endif
