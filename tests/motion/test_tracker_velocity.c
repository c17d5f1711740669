/* The velocity filter and prediction, against floating point. */
#include <math.h>
#include <stdlib.h>

#include "axis.h"
#include "random.h"

#define TAU 6.283185307179586

static lika_tracker linear(uint_least16_t bandwidth_hz, uint32_t time_us)
{
    lika_tracker_config config = {.no_speed_limit = true, .bandwidth_hz = bandwidth_hz};

    return started(&lika_generic_biss, config, 0, time_us);
}

TEST(a_steady_speed_is_exact_however_it_is_sampled)
{
    static const uint32_t longest_us[] = {3, 100, 1600, 6000, 300000};
    static const int64_t speeds[] = {-5000, -1, 1, 37};
    uint64_t seed = 3;

    for (size_t n = 0; n < COUNT_OF(longest_us) * COUNT_OF(speeds); n++) {
        int64_t counts_per_us = speeds[n % COUNT_OF(speeds)];
        uint32_t start_us = UINT32_MAX - 50000;
        lika_tracker tracker = linear(0, start_us);
        int64_t time_us = 0;

        for (unsigned readings = 0; time_us < 100000 || readings < 100; readings++) {
            time_us += random_below(&seed, longest_us[n / COUNT_OF(speeds)] + 1);
            assert_ok(feed(&tracker, counts_per_us * time_us, start_us + (uint32_t)time_us));
        }
        assert_true(llabs(motion_of(&tracker).counts_per_s - counts_per_us * 1000000) <= 1);
    }
}

TEST(one_step_follows_the_exponential_at_any_spacing)
{
    static const uint_least16_t bandwidths_hz[] = {1, 100, 2500, 10000};

    for (size_t b = 0; b < COUNT_OF(bandwidths_hz); b++) {
        for (uint32_t elapsed_us = 1; elapsed_us < 2000000; elapsed_us += 1 + elapsed_us / 50) {
            lika_tracker tracker = linear(bandwidths_hz[b], 0);
            double u = elapsed_us * 1e-6 * TAU * bandwidths_hz[b];
            double expected = 1e6 / (elapsed_us * 1e-6) * (1 - exp(-u));

            assert_ok(feed(&tracker, 1000000, elapsed_us));
            assert_true(fabs((double)motion_of(&tracker).counts_per_s / expected - 1) <
                        (u < 0.9 ? 0.013 : 0.05));
        }
    }
}

/* The velocity's amplitude over the true one, for a sine read at random times. */
static double response(uint_least16_t bandwidth_hz, double hz, uint32_t longest_us)
{
    lika_tracker tracker = linear(bandwidth_hz, 0);
    uint64_t seed = 4;
    double in_phase = 0;
    double across = 0;
    uint32_t period_us = (uint32_t)(1e6 / hz);

    for (uint32_t time_us = 0; time_us < 220 * period_us;) {
        uint32_t elapsed_us = random_below(&seed, longest_us + 1);
        double angle;

        time_us += elapsed_us;
        angle = TAU * hz * time_us * 1e-6;
        assert_ok(feed(&tracker, llround(1e6 * sin(angle)), time_us));
        if (time_us > 20 * period_us) {
            in_phase += (double)motion_of(&tracker).counts_per_s * cos(angle) * elapsed_us;
            across += (double)motion_of(&tracker).counts_per_s * sin(angle) * elapsed_us;
        }
    }
    return hypot(in_phase, across) / (100.0 * period_us) / (1e6 * TAU * hz);
}

TEST(the_bandwidth_is_as_stated_under_uneven_sampling)
{
    assert_true(fabs(response(0, 100, 200) - sqrt(0.5)) < 0.01);
    assert_true(fabs(response(0, 100, 1000) - sqrt(0.5)) < 0.01);
    assert_true(fabs(response(0, 10, 1000) - 1 / sqrt(1.01)) < 0.01);
    assert_true(fabs(response(0, 1000, 50) - 1 / sqrt(101)) < 0.002);
    assert_true(fabs(response(1000, 1000, 100) - sqrt(0.5)) < 0.01);
    assert_true(fabs(response(5, 5, 2000) - sqrt(0.5)) < 0.01);
}

TEST(a_step_at_an_equal_time_is_not_lost)
{
    lika_tracker twice = linear(0, 0);

    /* All of the travel arrives with repeated timestamps. */
    for (uint32_t n = 1; n <= 5000; n++) {
        assert_ok(feed(&twice, 10 * (int64_t)(n - 1), 10 * n));
        assert_ok(feed(&twice, 10 * (int64_t)n, 10 * n));
    }
    assert_in_range(motion_of(&twice).counts_per_s, 995000, 1005000);
}

TEST(the_velocity_comes_to_rest_at_zero)
{
    for (int64_t step = -1000; step <= 1000; step += 2000) {
        lika_tracker tracker = linear(1, 0);

        for (uint32_t time_us = 10; time_us < 3000000; time_us += 10) {
            assert_ok(feed(&tracker, step, time_us));
        }
        assert_true(llabs(motion_of(&tracker).counts_per_s) <= 4);
    }
}

TEST(prediction_runs_both_ways_and_across_the_turn)
{
    for (int64_t sign = -1; sign <= 1; sign += 2) {
        lika_tracker_config config = {.max_speed = 6000, .origin = {.inverted = sign < 0}};
        lika_tracker tracker = started(&lika_asc85_sc, config, 0, UINT32_MAX - 99999);
        static const int32_t ahead_us[] = {0, 1, 25, -25, -100001, 600000, INT32_MAX / 1000};

        for (int64_t time_us = 100; time_us <= 100000; time_us += 100) {
            assert_ok(feed(&tracker, time_us * 1000 % ASC85_TURN, (uint32_t)(time_us - 100000)));
        }
        assert_int_equal(motion_of(&tracker).counts_per_s, sign * 1000000000);
        for (size_t i = 0; i < COUNT_OF(ahead_us); i++) {
            int64_t expected = sign * 1000 * (100000 + ahead_us[i]);
            lika_motion motion;

            assert_ok(lika_tracker_predict(&tracker, (uint32_t)ahead_us[i], &motion));
            assert_int_equal(motion.counts, expected);
            assert_int_equal(motion.turns, (int64_t)floor((double)expected / ASC85_TURN));
            assert_int_equal(motion.time_us, (uint32_t)ahead_us[i]);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_steady_speed_is_exact_however_it_is_sampled),
        cmocka_unit_test(one_step_follows_the_exponential_at_any_spacing),
        cmocka_unit_test(the_bandwidth_is_as_stated_under_uneven_sampling),
        cmocka_unit_test(a_step_at_an_equal_time_is_not_lost),
        cmocka_unit_test(the_velocity_comes_to_rest_at_zero),
        cmocka_unit_test(prediction_runs_both_ways_and_across_the_turn),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
