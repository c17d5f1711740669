/* The driver and a simulated encoder, side by side. */
#ifndef LIKA_TARGETS_LINK_H
#define LIKA_TARGETS_LINK_H

#include <lika/lika.h>
#include <lika/sim.h>

#include "expect.h"

static lika_sim sim;
static lika_encoder encoder;
static lika_hal hal;

static inline void link_start(const lika_model *model, const lika_sim_config *device,
                              uint32_t clock_hz)
{
    const lika_encoder_config config = {.clock_hz = clock_hz};

    expect_about(model->name);
    EXPECT_OK(lika_sim_init(&sim, model, device));
    EXPECT_OK(lika_encoder_init(&encoder, model, &config));
    lika_sim_hal(&sim, &hal);
}

/* Reads a position, which must be the one that the device sent. */
static inline int64_t link_read(void)
{
    lika_reading reading;

    EXPECT_OK(lika_read(&encoder, &hal, &reading));
    EXPECT(reading.counts, sim.latched.counts);
    return reading.counts;
}

static inline void link_finish(void)
{
    EXPECT(lika_sim_violations(&sim), 0);
    digest_add(sim.frames);
    digest_add((int64_t)sim.now_ns);
}

#endif
