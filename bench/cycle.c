/* The encoder's cycle, alone and with what can ride on it. */
#include <lika/lika.h>
#include <lika/sim.h>

#include "harness/bench.h"

#define POSITION 0x1234567

static lika_sim sim;
static lika_encoder encoder;
static lika_job job;

/* Asking for an exchange changes nothing, so the measured call can repeat the first. */
static lika_status cycle(bool measured)
{
    uint_least8_t rx[LIKA_MAX_RX_BYTES];
    lika_exchange exchange;
    lika_reading reading;
    lika_status status;

    lika_sim_advance(&sim, 250000);
    const uint32_t start_us = lika_sim_now_us(&sim);

    lika_encoder_next(&encoder, start_us, &exchange);
    const size_t bits = lika_sim_exchange(&sim, &exchange, rx);
    const uint32_t end_us = lika_sim_now_us(&sim);

    if (measured) {
        BENCH_MEASURE(lika_encoder_next(&encoder, start_us, &exchange);
                      status = lika_encoder_complete(&encoder, rx, bits, end_us, &reading));
    } else {
        status = lika_encoder_complete(&encoder, rx, bits, end_us, &reading);
    }
    return status == LIKA_OK && reading.counts != sim.latched.counts ? LIKA_ERR_VERIFY : status;
}

static bool start(const lika_model *model, uint32_t clock_hz, const lika_sim_config *device)
{
    const lika_encoder_config config = {.clock_hz = clock_hz, .cdm = LIKA_CDM_AFTER_CDS};

    if (lika_sim_init(&sim, model, device) != LIKA_OK ||
        lika_encoder_init(&encoder, model, &config) != LIKA_OK) {
        return false;
    }
    lika_sim_rest(&sim, POSITION);
    for (unsigned frames = 0; frames < 10; frames++) {
        (void)cycle(false);
    }
    return true;
}

static bool cycles_are_good(void)
{
    bool good = true;

    for (unsigned frames = 0; frames < 8; frames++) {
        good = cycle(true) == LIKA_OK && good;
    }
    return good;
}

BENCH_CASE(idle, "Idle BiSS cycle: next and complete, 10 MHz", 130, BENCH_NO_BUDGET)
{
    return start(&lika_asc85_sc, 10000000, NULL) && cycles_are_good();
}

BENCH_CASE(slow, "... at 1 MHz, with a transfer of 40 bits", BENCH_NO_BUDGET, BENCH_NO_BUDGET)
{
    return start(&lika_asc85_sc, 1000000, NULL) && cycles_are_good();
}

BENCH_CASE(jitter, "... with an acknowledge that varies", BENCH_NO_BUDGET, BENCH_NO_BUDGET)
{
    return start(&lika_asc85_sc, 10000000, &(lika_sim_config){.ack_jitter = true}) &&
           cycles_are_good();
}

BENCH_CASE(guarded, "... with a guard", BENCH_NO_BUDGET, BENCH_NO_BUDGET)
{
    static lika_tracker tracker;
    const lika_tracker_config config = {
        .max_speed = 3000, .settle_us = LIKA_TRACKER_NO_SETTLING, .confirm_readings = 1};

    if (!start(&lika_asc85_sc, 10000000, NULL) ||
        lika_tracker_init(&tracker, &lika_asc85_sc, &config) != LIKA_OK) {
        return false;
    }
    lika_encoder_guard(&encoder, &tracker);
    return cycle(false) == LIKA_OK && cycles_are_good();
}

BENCH_CASE(preset, "... the worst cycle of a preset", BENCH_NO_BUDGET, BENCH_NO_BUDGET)
{
    if (!start(&lika_asc85_sc, 10000000, NULL)) {
        return false;
    }
    lika_job_init(&job, &encoder, NULL);
    if (lika_job_preset(&job, 100000) != LIKA_OK) {
        return false;
    }
    while (lika_job_status(&job) == LIKA_PENDING) {
        (void)cycle(true);
    }
    return lika_job_status(&job) == LIKA_OK && sim.latched.counts == 100000;
}

BENCH_CASE(ssi, "SSI cycle", BENCH_NO_BUDGET, BENCH_NO_BUDGET)
{
    return start(&lika_sma21_gg_0001, 0, NULL) && cycles_are_good();
}

BENCH_CASE(panasonic, "Panasonic cycle", BENCH_NO_BUDGET, BENCH_NO_BUDGET)
{
    return start(&lika_sma21_jp_0001, 0, NULL) && cycles_are_good();
}

BENCH_SIZE(encoder_size, "`lika_encoder`", sizeof(lika_encoder), 128);
BENCH_SIZE(job_size, "`lika_job`", sizeof(lika_job), BENCH_NO_BUDGET);
