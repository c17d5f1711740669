/* What the cycle tells its guard beside the reading: the time and the scale. */
#include "rig.h"

static rig r;
static lika_tracker tracker;

static void start_guarded(void)
{
    const lika_tracker_config config = {
        .max_speed = 6000, .settle_us = LIKA_TRACKER_NO_SETTLING, .confirm_readings = 1};

    rig_start(&r, &lika_asc85_sc, NULL);
    assert_ok(lika_tracker_init(&tracker, &lika_asc85_sc, &config));
    lika_encoder_guard(&r.encoder, &tracker);
}

TEST(a_position_is_dated_after_the_wait)
{
    lika_exchange exchange;
    lika_motion motion;

    start_guarded();
    r.period_us = 0;
    assert_ok(rig_cycle(&r));
    const uint32_t asked_us = lika_sim_now_us(&r.sim);

    lika_encoder_next(&r.encoder, asked_us, &exchange);
    assert_true(exchange.wait_us > 0);
    assert_ok(rig_cycle(&r));
    assert_ok(lika_tracker_motion(&tracker, &motion));
    assert_int_equal(motion.time_us, asked_us + exchange.wait_us);
}

TEST(turns_are_counted_in_the_counts_per_turn_that_a_job_set)
{
    const lika_settings settings = {.counts_per_turn = 3600};
    const int64_t turn = INT64_C(1) << 25;
    lika_motion motion;

    start_guarded();
    assert_ok(rig_run(&r, lika_job_configure(&r.job, &settings, LIKA_SET_COUNTS_PER_TURN)));
    for (int64_t step = 0; step <= 2 * 256 + 64; step++) {
        lika_sim_rest(&r.sim, step * (turn / 256));
        assert_ok(rig_cycle(&r));
    }
    assert_ok(lika_tracker_motion(&tracker, &motion));
    assert_int_equal(motion.turns, 2);
    assert_int_equal(motion.counts, 2 * 3600 + 900);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_position_is_dated_after_the_wait),
        cmocka_unit_test(turns_are_counted_in_the_counts_per_turn_that_a_job_set),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
