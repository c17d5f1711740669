/* What the encoder's cycle needs of the frame decoder, beyond the public functions. */
#ifndef LIKA_SRC_BISS_FRAME_H
#define LIKA_SRC_BISS_FRAME_H

#include <lika/biss.h>

/* Start bit, CDS, nE, nW and the CRC. */
#define BISS_FRAME_OVERHEAD_BITS 10U

#define BISS_MAX_POSITION_BITS 62U

static inline bool biss_layout_is_valid(const lika_biss_layout *layout)
{
    return layout->position_bits - 1U < BISS_MAX_POSITION_BITS &&
           layout->options <= (LIKA_BISS_GRAY | LIKA_BISS_SIGNED);
}

/* As lika_biss_decode(), for a valid layout, with the start bit taken to be at
 * lika_reading::start_bit whatever the bits up to there hold. The rest of `reading` must be 0.
 * With no more than four arguments, a call to it can reuse the caller's stack. */
lika_status lika_biss_decode_at_(const lika_biss_layout *layout, const uint_least8_t *rx,
                                 size_t rx_bits, lika_reading *reading);

#endif
