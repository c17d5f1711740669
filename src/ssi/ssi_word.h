/* What the SSI decoder and encoder share. */
#ifndef LIKA_SRC_SSI_WORD_H
#define LIKA_SRC_SSI_WORD_H

#include <lika/ssi.h>

#include "../wire_bits.h"

#define SSI_PARITY (LIKA_SSI_PARITY_EVEN | LIKA_SSI_PARITY_ODD)

/* 1 if the word's number of ones is not what the options ask for, otherwise 0. */
static inline unsigned ssi_parity_error(uint64_t word, unsigned options)
{
    /* The last bit of a decoded Gray code is the XOR of all its bits. */
    const unsigned odd_ones = (unsigned)lika_wire_to_counts_(word, 63, WIRE_GRAY);

    return (odd_ones ^ options / LIKA_SSI_PARITY_ODD) & 1U;
}

/* The idle bit, the word and the low bit. */
static inline unsigned ssi_frame_bits(unsigned word_bits, unsigned options)
{
    return word_bits + ((options & LIKA_SSI_NO_STOP_BIT) != 0 ? 1 : 2);
}

#endif
