#include <lika/crc.h>

#include "../wire_bits.h"
#include "biss_frame.h"

lika_status lika_biss_decode_at_(const lika_biss_layout *layout, const uint_least8_t *rx,
                                 size_t rx_bits, unsigned start_bit, lika_reading *reading)
{
    const unsigned width = layout->position_bits;
    const unsigned end = start_bit + width + BISS_FRAME_OVERHEAD_BITS;

    wire_clear_reading(reading);
    reading->start_bit = (uint_least16_t)start_bit;
    if (start_bit + 1 < rx_bits && wire_bit(rx, start_bit + 1) != 0) {
        reading->flags = LIKA_READING_CDS;
    }
    if (end > rx_bits) {
        reading->bits_needed = (uint_least16_t)end;
        return LIKA_ERR_TRUNCATED;
    }
    const uint64_t data = lika_wire_read_(rx, start_bit + 2, width + 2);
    if (lika_crc6(data) != lika_wire_read_(rx, end - 6, 6)) {
        return LIKA_ERR_CRC;
    }
    reading->flags |= (uint_least16_t)(~data & 3U);
    reading->counts = lika_wire_to_counts_(data >> 2, width, layout->options);
    return (data & 2U) != 0 ? LIKA_OK : LIKA_ERR_DEVICE;
}

lika_status lika_biss_decode(const lika_biss_layout *layout, const uint_least8_t *rx,
                             size_t rx_bits, lika_reading *reading)
{
    const size_t limit = rx_bits < 65000U ? rx_bits : 65000U;
    size_t at = 0;

    wire_clear_reading(reading);
    if (!biss_layout_is_valid(layout)) {
        return LIKA_ERR_ARGUMENT;
    }
    while (at < limit && wire_bit(rx, at) == wire_bit(rx, 0)) {
        at++;
    }
    if (at == limit) {
        return LIKA_ERR_NO_DEVICE;
    }
    if (wire_bit(rx, 0) == 0) {
        return LIKA_ERR_FRAMING;
    }
    while (at < limit && wire_bit(rx, at) == 0) {
        at++;
    }
    if (at == limit) {
        return LIKA_ERR_BUSY;
    }
    return lika_biss_decode_at_(layout, rx, rx_bits, (unsigned)at, reading);
}
