#include "../wire_bits.h"
#include "ssi_word.h"

static unsigned ssi_status_field(const lika_ssi_layout *layout, const lika_reading *reading)
{
    const unsigned flagged = layout->error_mask | layout->warning_mask;
    unsigned levels = layout->active_low_mask;

    if ((reading->flags & LIKA_READING_ERROR) != 0) {
        levels ^= layout->error_mask;
    }
    if ((reading->flags & LIKA_READING_WARNING) != 0) {
        levels ^= layout->warning_mask;
    }
    return ((levels & flagged) | (reading->alarms & ~flagged)) & ((1U << layout->status_bits) - 1);
}

lika_status lika_ssi_encode_word(const lika_ssi_layout *layout, const lika_reading *reading,
                                 uint64_t *word)
{
    const unsigned options = layout->options;
    uint64_t bits;

    *word = 0;
    if (lika_ssi_word_bits(layout) == 0) {
        return LIKA_ERR_ARGUMENT;
    }
    if (!lika_wire_from_counts_(reading->counts, layout->position_bits, options, &bits)) {
        return LIKA_ERR_RANGE;
    }
    unsigned status = ssi_status_field(layout, reading);

    if ((options & LIKA_SSI_STATUS_IN_GRAY) != 0) {
        status ^= (status | ((unsigned)reading->counts & 1U) << layout->status_bits) >> 1;
    }
    for (unsigned after = (unsigned)layout->trail_bits + layout->status_bits; after > 0; after--) {
        bits <<= 1;
    }
    bits |= status;
    if ((options & SSI_PARITY) != 0) {
        bits = bits << 1 | ssi_parity_error(bits, options);
    }
    *word = bits;
    return LIKA_OK;
}

lika_status lika_ssi_encode(const lika_ssi_layout *layout, const lika_reading *reading,
                            uint_least8_t *tx, size_t tx_bits)
{
    uint64_t word;
    const lika_status status = lika_ssi_encode_word(layout, reading, &word);

    if (status != LIKA_OK) {
        return status;
    }
    const unsigned word_bits = lika_ssi_word_bits(layout);

    if (tx_bits < ssi_frame_bits(word_bits, layout->options)) {
        return LIKA_ERR_TRUNCATED;
    }
    lika_wire_clear_(tx, tx_bits);
    tx[0] = 0x80;
    lika_wire_write_(tx, 1 + word_bits, word, word_bits);
    return LIKA_OK;
}
