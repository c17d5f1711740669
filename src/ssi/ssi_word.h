/* What the SSI decoder and encoder share. */
#ifndef LIKA_SRC_SSI_WORD_H
#define LIKA_SRC_SSI_WORD_H

#include <lika/ssi.h>

#define SSI_PARITY (LIKA_SSI_PARITY_EVEN | LIKA_SSI_PARITY_ODD)

/* 1 if the word's number of ones is not what the layout asks for, otherwise 0. */
static inline unsigned ssi_parity_error(uint64_t word, unsigned options)
{
    uint32_t ones = (uint32_t)(word >> 32) ^ (uint32_t)word;

    for (unsigned shift = 16; shift > 0; shift /= 2) {
        ones ^= ones >> shift;
    }
    return ((unsigned)ones ^ options / LIKA_SSI_PARITY_ODD) & 1U;
}

/* The idle bit, the word and the low bit. */
static inline unsigned ssi_frame_bits(unsigned word_bits, unsigned options)
{
    return word_bits + ((options & LIKA_SSI_NO_STOP_BIT) != 0 ? 1 : 2);
}

#endif
