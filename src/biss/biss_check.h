/* What both frame decoders make of a frame's tail: its last eight bits, nE, nW and the CRC. */
#ifndef LIKA_SRC_BISS_CHECK_H
#define LIKA_SRC_BISS_CHECK_H

#include <lika/biss.h>

#include "../crc/crc6_math.h"

/* `sum` has the remainder of the position and the tail. An inverted CRC leaves six ones. */
static inline bool biss_crc_holds(uint32_t sum)
{
    return crc6_syndrome(sum) == crc6_syndrome(0x3F);
}

/* The reading's error and warning flags have the order of nE and nW. */
static inline unsigned biss_tail_flags(unsigned tail)
{
    return tail >> 6 ^ (LIKA_READING_ERROR | LIKA_READING_WARNING);
}

static inline lika_status biss_status_of(unsigned flags)
{
    return (flags & LIKA_READING_ERROR) != 0 ? LIKA_ERR_DEVICE : LIKA_OK;
}

/* lika_biss_decode() without its short cut. */
lika_status lika_biss_decode_any_(const lika_biss_layout *layout, const uint_least8_t *rx,
                                  size_t rx_bits, lika_reading *reading);

#endif
