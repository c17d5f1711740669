#include <lika/crc.h>

#include "../wire_bits.h"
#include "biss_frame.h"

lika_status lika_biss_encode(const lika_biss_layout *layout, const lika_reading *reading,
                             unsigned delay_bits, unsigned ack_bits, uint_least8_t *tx,
                             size_t tx_bits)
{
    const unsigned width = layout->position_bits;
    const unsigned fixed_bits = 2 + BISS_FRAME_OVERHEAD_BITS + width;
    uint64_t data;

    if (!biss_layout_is_valid(layout) || ack_bits == 0) {
        return LIKA_ERR_ARGUMENT;
    }
    if (!lika_wire_from_counts_(reading->counts, width, layout->options, &data)) {
        return LIKA_ERR_RANGE;
    }
    /* Subtracted one by one, because their sum could wrap. */
    if (fixed_bits > tx_bits || delay_bits > tx_bits - fixed_bits ||
        ack_bits > tx_bits - fixed_bits - delay_bits) {
        return LIKA_ERR_TRUNCATED;
    }
    data = data << 2 | (~(unsigned)reading->flags & (LIKA_READING_ERROR | LIKA_READING_WARNING));

    const size_t end = (size_t)fixed_bits + delay_bits + ack_bits;

    lika_wire_clear_(tx, tx_bits);
    for (size_t ones = (size_t)delay_bits + 2; ones > 0; ones--) {
        lika_wire_write_(tx, ones, 1);
    }
    lika_wire_write_(tx, end - 8 - width, (reading->flags & LIKA_READING_CDS) != 0 ? 3 : 2);
    lika_wire_write_(tx, end - 6, data);
    lika_wire_write_(tx, end, lika_crc6(data));
    return LIKA_OK;
}
