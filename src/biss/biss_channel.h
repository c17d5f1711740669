/* The wire format of the register channel, which master, slave and monitor share. */
#ifndef LIKA_SRC_BISS_CHANNEL_H
#define LIKA_SRC_BISS_CHANNEL_H

#include <lika/biss_register.h>
#include <lika/crc.h>

/* This many zeros in a row reset a slave, wherever it is. */
#define CHANNEL_RESET_ZEROS 14U

/* After the first start bit: CTS, ID, address and CRC. */
#define CHANNEL_HEADER_BITS 15U

/* Start bit, header, R, W and the second start bit. */
#define CHANNEL_REQUEST_BITS 19U

/* A byte and its CRC. */
#define CHANNEL_WORD_BITS 12U

/* CTS = 1 and ID 0, above the seven bits of the address. */
#define CHANNEL_SLAVE_0 0x400U

#define CHANNEL_RW_READ 2U
#define CHANNEL_RW_WRITE 1U

static inline unsigned channel_seal(unsigned bits)
{
    return bits << 4 | lika_crc4(bits);
}

static inline bool channel_intact(unsigned word)
{
    return channel_seal(word >> 4) == word;
}

/* Sequential access stays within the bank window, or within the fixed registers. */
static inline bool channel_has_next(unsigned address)
{
    return (address & 0x3FU) != 0x3FU;
}

/* The run of zeros after one more bit; it stops counting once it is long enough. */
static inline uint_least8_t channel_count_zeros(unsigned zeros, unsigned cdm)
{
    if (cdm == 1) {
        return 0;
    }
    return (uint_least8_t)(zeros < CHANNEL_RESET_ZEROS ? zeros + 1 : zeros);
}

#endif
