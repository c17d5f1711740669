/*
 * The short cut for the usual frame: an unsigned binary position of up to 25 bits whose header
 * lies in the first 32 bits. Such a frame fits two words, and needs no loop. The order of the
 * statements matters to the instruction count, so run scripts/bench after a change.
 */
#include "../wire_bits.h"
#include "biss_check.h"
#include "biss_frame.h"

/* A build for size does without it. */
#ifdef __OPTIMIZE_SIZE__
#define BISS_SHORT_CUT false
#else
#define BISS_SHORT_CUT true
#endif

#define BISS_SHORT_CUT_WIDTH 25U

/* Decodes a frame that lies within the 64 bits of `high` and `low`, with CDS in `high`. */
static inline lika_status biss_decode_words(uint32_t high, uint32_t low, unsigned start_bit,
                                            unsigned width, lika_reading *reading)
{
    reading->start_bit = (uint_least16_t)start_bit;
    reading->alarms = 0;
    reading->bits_needed = 0;

    const unsigned header_bits = start_bit + 2;
    const uint32_t first = high << header_bits | low >> (32 - header_bits);
    const uint32_t second = low << header_bits;
    const uint32_t position = first >> (32 - width);
    const unsigned tail = (unsigned)((first << width | second >> (32 - width)) >> 24);
    const unsigned cds = (unsigned)(high >> (32 - header_bits)) & 1U;

    if (!biss_crc_holds(crc6_append(position, tail))) {
        reading->counts = 0;
        reading->flags = cds != 0 ? LIKA_READING_CDS : 0;
        return LIKA_ERR_CRC;
    }
    reading->counts = position;
    reading->flags = (uint_least16_t)(cds * LIKA_READING_CDS | biss_tail_flags(tail));
    return biss_status_of(biss_tail_flags(tail));
}

/* Whether the word holds ones, the acknowledge, the start bit and CDS. */
static inline bool biss_find_header(uint32_t high, unsigned *start_bit)
{
    /* Each 1 that follows a 0. The top bit is left set, for a negative, if a 0 comes first. */
    const int32_t rises = (int32_t)((high & ~(high >> 1)) ^ UINT32_C(0x80000000));

    if (rises < 4) {
        return false;
    }
    /*@ assert cases_for_the_proof: rises < 16 || 16 <= rises < 256 || 256 <= rises < 65536 ||
                                    65536 <= rises; */
    *start_bit = wire_leading_zeros((uint32_t)rises);
    return true;
}

lika_status lika_biss_decode(const lika_biss_layout *layout, const uint_least8_t *rx,
                             size_t rx_bits, lika_reading *reading)
{
    /* With any option, this is too large a width. */
    const unsigned width = layout->position_bits | (unsigned)layout->options << 8;
    unsigned start_bit;

    if (BISS_SHORT_CUT && width >= 1 && width <= BISS_SHORT_CUT_WIDTH) {
        if (rx_bits >= 64) {
            /* A frame of this width ends in time wherever its header does. */
            if (biss_find_header(wire_word(rx), &start_bit)) {
                return biss_decode_words(wire_word(rx), wire_word(rx + 4), start_bit, width,
                                         reading);
            }
        } else if (rx_bits > 24 && biss_find_header(wire_word(rx), &start_bit) &&
                   start_bit + width + BISS_FRAME_OVERHEAD_BITS <= rx_bits) {
            /* Load the last four octets there are. If they are `high` again, `low` is not used. */
            const size_t lacking = (64 - rx_bits) / 8;
            const uint32_t low = wire_word(rx + (4 - lacking)) << (8 * lacking % 32);

            return biss_decode_words(wire_word(rx), low, start_bit, width, reading);
        }
    }
    return lika_biss_decode_any_(layout, rx, rx_bits, reading);
}
