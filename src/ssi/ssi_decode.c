#include "../wire_bits.h"
#include "ssi_word.h"

unsigned lika_ssi_word_bits(const lika_ssi_layout *layout)
{
    const unsigned options = layout->options;
    const unsigned masks = layout->error_mask | layout->warning_mask | layout->active_low_mask;
    const unsigned bits = (unsigned)layout->lead_bits + layout->position_bits + layout->trail_bits +
                          layout->status_bits + ((options & SSI_PARITY) != 0 ? 1U : 0U);

    if (layout->position_bits == 0 || bits > 63 || layout->status_bits > 8 ||
        masks >> layout->status_bits != 0 || (layout->error_mask & layout->warning_mask) != 0 ||
        options >= 2 * LIKA_SSI_NO_STOP_BIT || (options & SSI_PARITY) == SSI_PARITY ||
        (options & (LIKA_SSI_STATUS_IN_GRAY | LIKA_SSI_GRAY)) == LIKA_SSI_STATUS_IN_GRAY) {
        return 0;
    }
    return bits;
}

lika_status lika_ssi_decode_word(const lika_ssi_layout *layout, uint64_t word,
                                 lika_reading *reading)
{
    const unsigned options = layout->options;

    wire_clear_reading(reading);
    if (lika_ssi_word_bits(layout) == 0) {
        return LIKA_ERR_ARGUMENT;
    }
    const uint64_t fields = (options & SSI_PARITY) != 0 ? word >> 1 : word;
    const uint64_t padded = fields >> layout->status_bits;
    const uint64_t position = padded >> layout->trail_bits;
    unsigned status = (unsigned)fields & ((1U << layout->status_bits) - 1);

    if (position << layout->trail_bits != padded || position >> layout->position_bits != 0) {
        return LIKA_ERR_FRAMING;
    }
    if ((options & SSI_PARITY) != 0 && ssi_parity_error(word, options) != 0) {
        return LIKA_ERR_CRC;
    }
    reading->counts = lika_wire_to_counts_(position, layout->position_bits, options);
    if ((options & LIKA_SSI_STATUS_IN_GRAY) != 0) {
        status |= ((unsigned)reading->counts & 1U) << layout->status_bits;
        status = (unsigned)lika_wire_to_counts_(status, 9, WIRE_GRAY);
        status &= (1U << layout->status_bits) - 1;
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
    const uint64_t word = lika_wire_read_(rx, 1, word_bits);
    const bool stays_high = frame_bits > word_bits + 1 && wire_bit(rx, word_bits + 1) != 0;

    if (wire_bit(rx, 0) == 0) {
        return word == 0 && !stays_high ? LIKA_ERR_NO_DEVICE : LIKA_ERR_FRAMING;
    }
    if (stays_high) {
        return (word + 1) >> word_bits != 0 ? LIKA_ERR_NO_DEVICE : LIKA_ERR_FRAMING;
    }
    return lika_ssi_decode_word(layout, word, reading);
}
