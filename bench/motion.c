/* The tracker, and the incremental signals. */
#include <lika/quadrature.h>
#include <lika/sincos.h>
#include <lika/tracker.h>

#include "harness/bench.h"

#define TURN (INT32_C(1) << 25)

static lika_tracker tracker;

static bool start(const lika_model *model, uint32_t max_speed, int64_t counts)
{
    const lika_tracker_config config = {
        .max_speed = max_speed, .settle_us = LIKA_TRACKER_NO_SETTLING, .confirm_readings = 1};
    const lika_reading reading = {.counts = counts};

    return lika_tracker_init(&tracker, model, &config) == LIKA_OK &&
           lika_tracker_update(&tracker, LIKA_OK, &reading, 0) == LIKA_OK;
}

static lika_status measure_update(int64_t counts, uint32_t time_us)
{
    const lika_reading reading = {.counts = counts};
    lika_status status;

    BENCH_MEASURE(status = lika_tracker_update(&tracker, LIKA_OK, &reading, time_us));
    return status;
}

static bool is_at(int64_t counts)
{
    lika_motion motion;

    return lika_tracker_motion(&tracker, &motion) == LIKA_OK && motion.counts == counts;
}

BENCH_CASE(linear, "Tracker update, linear", 100, BENCH_NO_BUDGET)
{
    return start(&lika_sma21_gg_0001, 0, 5000) && measure_update(5100, 100) == LIKA_OK &&
           measure_update(4990, 200) == LIKA_OK && is_at(4990);
}

BENCH_CASE(rotary, "Tracker update, rotary, rollovers included", 100, BENCH_NO_BUDGET)
{
    return start(&lika_asc85_sc, 3000, TURN - 9000) && measure_update(TURN - 10, 100) == LIKA_OK &&
           measure_update(9000, 200) == LIKA_OK && is_at(TURN + 9000) &&
           measure_update(TURN - 10, 300) == LIKA_OK && is_at(TURN - 10);
}

BENCH_CASE(rejected, "... a rejected reading", BENCH_NO_BUDGET, BENCH_NO_BUDGET)
{
    return start(&lika_asc85_sc, 3000, 0) &&
           measure_update(TURN / 3, 100) == LIKA_ERR_IMPLAUSIBLE &&
           measure_update(TURN / 3, 200) == LIKA_ERR_IMPLAUSIBLE;
}

BENCH_CASE(taken_up, "... taking up a new position", BENCH_NO_BUDGET, BENCH_NO_BUDGET)
{
    const lika_tracker_config config = {.max_speed = 3000, .settle_us = LIKA_TRACKER_NO_SETTLING};
    lika_status status = lika_tracker_init(&tracker, &lika_asc85_sc, &config);

    for (uint32_t n = 0; n < 8; n++) {
        status = measure_update(TURN / 2 - 1000 * n, 100 * n);
    }
    return status == LIKA_OK;
}

BENCH_CASE(seldom, "... read less often than the filter's time constant", BENCH_NO_BUDGET,
           BENCH_NO_BUDGET)
{
    return start(&lika_sma21_gg_0001, 0, 5000) && measure_update(3000, 5000) == LIKA_OK;
}

BENCH_CASE(position, "Tracker position and velocity", BENCH_NO_BUDGET, BENCH_NO_BUDGET)
{
    lika_motion motion;
    lika_status status;

    if (!start(&lika_asc85_sc, 3000, 77)) {
        return false;
    }
    BENCH_MEASURE(status = lika_tracker_motion(&tracker, &motion));
    return status == LIKA_OK && motion.counts == 77;
}

BENCH_CASE(phase, "Sin/cos phase, worst octant", 150, BENCH_NO_BUDGET)
{
    static const lika_sincos_config config = {
        .cos_offset = 32000, .sin_offset = 33000, .cos_amplitude = 25000, .sin_amplitude = 25000};
    /* The 3-4-5 triangle in each octant; its smaller angle is 6712 / 65536 of a turn. */
    static const int32_t points[][3] = {{4, 3, 6712},   {3, 4, 9672},    {-3, 4, 23096},
                                        {-4, 3, 26056}, {-4, -3, 39480}, {-3, -4, 42440},
                                        {3, -4, 55864}, {4, -3, 58824}};
    bool good = true;

    for (unsigned i = 0; i < 8; i++) {
        uint_least16_t result = 0;
        lika_status status;

        BENCH_MEASURE(status = lika_sincos_phase(&config, 32000 + 5000 * points[i][0],
                                                 33000 + 5000 * points[i][1], &result));
        good = good && status == LIKA_OK && result > points[i][2] - 3 && result < points[i][2] + 3;
    }
    return good;
}

BENCH_CASE(edge, "One sample of AB", BENCH_NO_BUDGET, BENCH_NO_BUDGET)
{
    lika_quadrature ab;
    lika_status status;

    if (lika_quadrature_init(&ab, NULL, NULL) != LIKA_OK ||
        lika_quadrature_sample(&ab, false, false) != LIKA_OK) {
        return false;
    }
    BENCH_MEASURE(status = lika_quadrature_sample(&ab, true, false));
    return status == LIKA_OK && ab.counts == 1;
}

BENCH_SIZE(tracker_size, "`lika_tracker`", sizeof(lika_tracker), BENCH_NO_BUDGET);
