/* A moving axis on a noisy line, read by two encoder cycles at once: one guarded, one not. */
#ifndef LIKA_TESTS_NOISE_CAMPAIGN_H
#define LIKA_TESTS_NOISE_CAMPAIGN_H

#include "noise_line.h"

typedef struct noise_link {
    const char *name;
    const lika_model *model;
    uint32_t max_speed;  /* As in lika_tracker_config, but never left to its default. */
    unsigned ack_clocks; /* BiSS. */
    bool ack_jitter;     /* It is one clock longer in half of the frames. */
} noise_link;

typedef struct noise_tally {
    uint32_t wrong[NOISE_FAULTS]; /* Wrong positions that came with LIKA_OK, by their cause. */
    uint32_t rejected;            /* Intact frames that did not. */
    uint32_t outside;             /* Wrong positions outside the speed window. */
    int64_t worst;                /* The furthest from the truth, in counts. */
} noise_tally;

typedef struct noise_result {
    uint32_t damaged;
    noise_tally off;
    noise_tally on;
    uint32_t mistracked; /* Times that the tracker's own position was off by whole turns. */
} noise_result;

extern const noise_link noise_links[];
extern const size_t noise_link_count;

/* Returns false if the encoder cannot be set up or cannot keep the pace. */
bool noise_run(const noise_link *link, uint32_t frames, uint64_t seed, noise_result *result);

uint32_t noise_wrong(const noise_tally *tally);

#endif
