#include "../wire_bits.h"
#include "ssi_word.h"

unsigned lika_ssi_word_bits(const lika_ssi_layout *layout)
{
    const unsigned options = layout->options;
    const unsigned masks = layout->error_mask | layout->warning_mask | layout->active_low_mask;
    const unsigned bits = (unsigned)layout->lead_bits + layout->position_bits + layout->trail_bits +
                          layout->status_bits + ((options & SSI_PARITY) != 0 ? 1U : 0U);

    if (layout->position_bits - 1U >= 63 || bits > 63 || layout->status_bits > 8 ||
        masks >> layout->status_bits != 0 || (layout->error_mask & layout->warning_mask) != 0 ||
        options >= 2 * LIKA_SSI_NO_STOP_BIT || (options & SSI_PARITY) == SSI_PARITY ||
        (options & (LIKA_SSI_STATUS_IN_GRAY | LIKA_SSI_GRAY)) == LIKA_SSI_STATUS_IN_GRAY) {
        return 0;
    }
    return bits;
}

/* For a valid layout and a cleared reading. */
static lika_status ssi_take_fields(const lika_ssi_layout *layout, lika_reading *reading,
                                   uint64_t word)
{
    const unsigned options = layout->options;
    const unsigned status_end = 1U << layout->status_bits;
    unsigned parity_error = 0;

    if ((options & SSI_PARITY) != 0) {
        parity_error = ssi_parity_error(word, options);
        word >>= 1;
    }
    unsigned status = (unsigned)word & (status_end - 1);

    word >>= layout->status_bits;
    for (unsigned trail = layout->trail_bits; trail > 0; trail--, word >>= 1) {
        if ((word & 1U) != 0) {
            return LIKA_ERR_FRAMING;
        }
    }
    if (word >> layout->position_bits != 0) {
        return LIKA_ERR_FRAMING;
    }
    if (parity_error != 0) {
        return LIKA_ERR_CRC;
    }
    reading->counts = lika_wire_to_counts_(word, layout->position_bits, options);
    if ((options & LIKA_SSI_STATUS_IN_GRAY) != 0) {
        /* Carry on from the position's last bit: a 1 there inverts all that follows. */
        status ^= status >> 1;
        status ^= status >> 2;
        status ^= status >> 4;
        status ^= ((unsigned)reading->counts & 1U) * (status_end - 1);
    }
    reading->alarms = (uint_least16_t)status;
    status ^= layout->active_low_mask;
    if ((status & layout->warning_mask) != 0) {
        reading->flags = LIKA_READING_WARNING;
    }
    if ((status & layout->error_mask) != 0) {
        reading->flags |= LIKA_READING_ERROR;
        return LIKA_ERR_DEVICE;
    }
    return LIKA_OK;
}

lika_status lika_ssi_decode_word(const lika_ssi_layout *layout, uint64_t word,
                                 lika_reading *reading)
{
    wire_clear_reading(reading);
    if (lika_ssi_word_bits(layout) == 0) {
        return LIKA_ERR_ARGUMENT;
    }
    return ssi_take_fields(layout, reading, word);
}

/* The `word_bits` bits after the idle bit. */
static uint64_t ssi_read_word(const uint_least8_t *rx, unsigned word_bits)
{
    const unsigned unused = 7 - word_bits % 8;
    unsigned window = rx[0] & 0x7FU;
    uint64_t word = window >> unused;

    for (unsigned at = 1; at <= word_bits / 8; at++) {
        window = window << 8 | (rx[at] & 0xFFU);
        word = word << 8 | (window >> unused & 0xFFU);
    }
    return word;
}

static bool ssi_line_is_stuck(const uint_least8_t *rx, unsigned frame_bits)
{
    unsigned ones = 0;

    for (unsigned at = 0; at < frame_bits; at++) {
        ones += wire_bit(rx, at);
    }
    return ones == 0 || ones == frame_bits;
}

lika_status lika_ssi_decode(const lika_ssi_layout *layout, const uint_least8_t *rx, size_t rx_bits,
                            lika_reading *reading)
{
    const unsigned word_bits = lika_ssi_word_bits(layout);
    const unsigned frame_bits = ssi_frame_bits(word_bits, layout->options);

    wire_clear_reading(reading);
    if (word_bits == 0) {
        return LIKA_ERR_ARGUMENT;
    }
    if (rx_bits < frame_bits) {
        reading->bits_needed = (uint_least16_t)frame_bits;
        return LIKA_ERR_TRUNCATED;
    }
    if (wire_bit(rx, 0) == 0 || (frame_bits > 1 + word_bits && wire_bit(rx, frame_bits - 1) != 0)) {
        return ssi_line_is_stuck(rx, frame_bits) ? LIKA_ERR_NO_DEVICE : LIKA_ERR_FRAMING;
    }
    return ssi_take_fields(layout, reading, ssi_read_word(rx, word_bits));
}
