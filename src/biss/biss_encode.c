#include <lika/crc.h>

#include "../wire_bits.h"
#include "biss_frame.h"

lika_status lika_biss_encode(const lika_biss_layout *layout, const lika_reading *reading,
                             unsigned delay_bits, unsigned ack_bits, uint_least8_t *tx,
                             size_t tx_bits)
{
    const unsigned width = layout->position_bits;
    const uint64_t frame_bits =
        (uint64_t)(2 + BISS_FRAME_OVERHEAD_BITS + width) + delay_bits + ack_bits;
    uint64_t position;

    if (!biss_layout_is_valid(layout) || ack_bits == 0) {
        return LIKA_ERR_ARGUMENT;
    }
    if (!lika_wire_from_counts_(reading->counts, width, layout->options, &position)) {
        return LIKA_ERR_RANGE;
    }
    if (frame_bits > tx_bits) {
        return LIKA_ERR_TRUNCATED;
    }
    const unsigned flags = reading->flags;
    const uint64_t data = position << 2 | (~flags & (LIKA_READING_ERROR | LIKA_READING_WARNING));
    const unsigned start_and_cds = 2U | (flags & LIKA_READING_CDS) / LIKA_READING_CDS;
    size_t at = (size_t)frame_bits;

    /* From the last bit to the first. The acknowledge is the zeros above the start bit. */
    lika_wire_clear_(tx, tx_bits);
    at = lika_wire_write_(tx, at, lika_crc6(data), 6);
    at = lika_wire_write_(tx, at, data, width + 2);
    at = lika_wire_write_(tx, at, start_and_cds, (size_t)ack_bits + 2);
    while (at > 0) {
        at = lika_wire_write_(tx, at, 1, 1);
    }
    return LIKA_OK;
}
