/* Any frame in any buffer, an octet at a time. */
#include "../wire_bits.h"
#include "biss_check.h"
#include "biss_frame.h"

/* So that every index into a frame fits 16 bits. */
#define BISS_SEARCH_BITS 65000U

lika_status lika_biss_decode_at_(const lika_biss_layout *layout, const uint_least8_t *rx,
                                 size_t rx_bits, lika_reading *reading)
{
    const unsigned start_bit = reading->start_bit;
    const unsigned cds_bit = start_bit + 1;
    const unsigned end = start_bit + layout->position_bits + BISS_FRAME_OVERHEAD_BITS;

    if (cds_bit < rx_bits) {
        reading->flags = (uint_least16_t)(wire_bit(rx, cds_bit) * LIKA_READING_CDS);
    }
    if (end > rx_bits) {
        reading->bits_needed = (uint_least16_t)end;
        return LIKA_ERR_TRUNCATED;
    }

    /* Cut what follows CDS into octets, such that the last one is the tail. */
    const unsigned unused = (0U - end) % 8;
    unsigned at = cds_bit / 8;
    unsigned window = rx[at] & 0x7FU >> cds_bit % 8;
    unsigned octet = window >> unused;
    uint32_t sum = octet;
    uint64_t position = 0;

    while (at < (end - 1) / 8) {
        position = position << 8 | octet;
        window = window << 8 | (rx[++at] & 0xFFU);
        octet = window >> unused & 0xFFU;
        sum = crc6_append(sum, octet);
    }
    if (!biss_crc_holds(sum)) {
        return LIKA_ERR_CRC;
    }
    reading->counts = lika_wire_to_counts_(position, layout->position_bits, layout->options);
    reading->flags |= (uint_least16_t)biss_tail_flags(octet);
    return biss_status_of(reading->flags);
}

/* The first 1 that follows a 0, or at least `limit` if there is none before that. */
static unsigned biss_find_rise(const uint_least8_t *rx, unsigned limit)
{
    unsigned previous = 1;

    for (unsigned at = 0; at < limit; at += 8) {
        const unsigned octet = rx[at / 8] & 0xFFU;
        const unsigned rises = octet & ~(previous << 7 | octet >> 1);

        if (rises != 0) {
            return at + wire_leading_zeros(rises) - 24;
        }
        previous = octet;
    }
    return limit;
}

lika_status lika_biss_decode_any_(const lika_biss_layout *layout, const uint_least8_t *rx,
                                  size_t rx_bits, lika_reading *reading)
{
    const unsigned limit = rx_bits < BISS_SEARCH_BITS ? (unsigned)rx_bits : BISS_SEARCH_BITS;

    wire_clear_reading(reading);
    if (!biss_layout_is_valid(layout)) {
        return LIKA_ERR_ARGUMENT;
    }
    if (limit == 0) {
        return LIKA_ERR_NO_DEVICE;
    }
    const unsigned start_bit = biss_find_rise(rx, limit);

    if (start_bit >= limit) {
        return wire_bit(rx, 0) == wire_bit(rx, limit - 1) ? LIKA_ERR_NO_DEVICE : LIKA_ERR_BUSY;
    }
    if (wire_bit(rx, 0) == 0) {
        return LIKA_ERR_FRAMING;
    }
    reading->start_bit = (uint_least16_t)start_bit;
    return lika_biss_decode_at_(layout, rx, rx_bits, reading);
}
