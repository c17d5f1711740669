/* Frames as the manuals draw them, and what noise does to them. Nothing here uses the codecs. */
#ifndef LIKA_TESTS_NOISE_LINE_H
#define LIKA_TESTS_NOISE_LINE_H

#include <lika/model.h>

typedef struct noise_frame {
    uint64_t bits;   /* The first on the wire is bit 63. The last one repeats for ever. */
    unsigned length; /* How many carry the frame, the level after it included. */
    unsigned cut;    /* RS-485: how many arrive. 0 where the master's clock decides. */
} noise_frame;

typedef enum noise_fault {
    NOISE_FLIP,  /* One bit. */
    NOISE_BURST, /* 2 to 16 bits: the outer two flip, and those between at random. */
    NOISE_SLIP,  /* One bit is skipped or repeated; on RS-485, as often a whole byte. */
    NOISE_STUCK, /* From some bit on, the line is high or low. */
    NOISE_FAULTS
} noise_fault;

noise_frame noise_frame_of(const lika_model *model, uint32_t counts, unsigned ack_clocks);

/* Damages a frame at a random place. `high` is the level of a stuck line. */
void noise_damage(noise_frame *frame, noise_fault fault, bool high, uint64_t *seed);

/* What a peripheral receives in an exchange. Returns the number of bits. */
size_t noise_receive(const noise_frame *frame, const lika_exchange *exchange, uint_least8_t *rx);

#endif
