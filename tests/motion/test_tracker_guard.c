/* What the tracker accepts, rejects, bridges and takes up. */
#include "axis.h"

/* 2.4 counts a microsecond. */
#define SMA21 (&lika_sma21_gg_0001)
#define DEFAULTS ((lika_tracker_config){0})

static lika_status init(const lika_model *model, lika_tracker_config config)
{
    lika_tracker tracker;

    return lika_tracker_init(&tracker, model, &config);
}

/* The longest step that is accepted after a time; it must be the same in both directions. */
static int64_t window_of(const lika_tracker *tracker, int64_t from, uint32_t time_us)
{
    for (int64_t step = 1;; step++) {
        lika_tracker up = *tracker;
        lika_tracker down = *tracker;
        lika_status status = feed(&up, from + step, time_us);

        assert_status(feed(&down, from - step, time_us), status);
        if (status != LIKA_OK) {
            assert_status(status, LIKA_ERR_IMPLAUSIBLE);
            return step - 1;
        }
    }
}

TEST(only_the_sma21_has_a_default_limit)
{
    lika_tracker tracker;

    for (size_t i = 0; lika_model_at(i) != NULL; i++) {
        const lika_model *model = lika_model_at(i);

        assert_status(lika_tracker_init(&tracker, model, NULL),
                      model->family == LIKA_FAMILY_SMA21 ? LIKA_OK : LIKA_ERR_ARGUMENT);
        assert_ok(init(model, (lika_tracker_config){.max_speed = 1000}));
        assert_ok(init(model, (lika_tracker_config){.no_speed_limit = true}));
    }
    assert_status(init(&lika_generic_ssi, DEFAULTS), LIKA_ERR_ARGUMENT);
}

TEST(bad_configurations_are_refused)
{
    const lika_model *asc85 = &lika_asc85_sc;

    assert_status(init(NULL, DEFAULTS), LIKA_ERR_ARGUMENT);
    assert_status(init(SMA21, (lika_tracker_config){.max_speed = 1, .no_speed_limit = true}),
                  LIKA_ERR_ARGUMENT);
    assert_ok(init(SMA21, (lika_tracker_config){.bandwidth_hz = 10000, .jitter_us = 16000}));
    assert_status(init(SMA21, (lika_tracker_config){.bandwidth_hz = 10001}), LIKA_ERR_RANGE);
    assert_status(init(SMA21, (lika_tracker_config){.jitter_us = 16001}), LIKA_ERR_RANGE);
    assert_ok(init(SMA21, (lika_tracker_config){.negative_counts = (1U << 25) - 1}));
    assert_status(init(SMA21, (lika_tracker_config){.negative_counts = 1U << 25}), LIKA_ERR_RANGE);
    assert_status(
        init(&lika_generic_ssi, (lika_tracker_config){.max_speed = 1, .negative_counts = 1}),
        LIKA_ERR_RANGE);
    assert_status(init(asc85, (lika_tracker_config){.max_speed = 1, .negative_counts = 1}),
                  LIKA_ERR_ARGUMENT);
    assert_ok(init(asc85, (lika_tracker_config){.max_speed = 117187}));
    assert_status(init(asc85, (lika_tracker_config){.max_speed = 117188}), LIKA_ERR_RANGE);
    assert_status(init(asc85, (lika_tracker_config){.max_speed = UINT32_MAX}), LIKA_ERR_RANGE);
    assert_ok(init(asc85, (lika_tracker_config){.max_speed = 12000, .bandwidth_hz = 1}));
    assert_status(init(asc85, (lika_tracker_config){.max_speed = 12100, .bandwidth_hz = 1}),
                  LIKA_ERR_RANGE);
}

TEST(a_tracker_that_failed_to_start_accepts_nothing)
{
    lika_tracker tracker;
    lika_reading rebased = {.flags = LIKA_READING_REBASED};

    assert_status(lika_tracker_init(&tracker, &lika_asc85_bg, NULL), LIKA_ERR_ARGUMENT);
    for (uint32_t time_us = 0; time_us < 1000000; time_us += 1000) {
        assert_status(feed(&tracker, 5, time_us), LIKA_ERR_STATE);
    }
    assert_status(lika_tracker_update(&tracker, LIKA_OK, &rebased, 0), LIKA_ERR_STATE);
}

TEST(the_window_is_the_speed_limit_over_the_time)
{
    static const lika_scale exact = {.step_nm = 400000000, .step_divisor = 16384};
    static const struct {
        const lika_model *model;
        lika_tracker_config config;
        double counts_per_us;
        double extra_us;
        double extra_counts;
    } cases[] = {
        {SMA21, {0}, 2.4, 35, 2},
        {&lika_sma21_sc_0002, {0}, 2.35, 35, 2},
        {&lika_sma21_jp_0050, {0}, 0.2, 35, 2},
        {SMA21, {.max_speed = 500, .jitter_us = 65, .jitter_counts = 9}, 0.5, 100, 9},
        {&lika_asc85_bg, {.max_speed = 30}, 16.777216, 1, 2},
        {&lika_smla_gg_08, {.max_speed = 24400}, 1, 1, 2},
        {&lika_smla_gg_08, {.max_speed = 100000, .scale = &exact}, 4.096, 1, 2},
        {&lika_generic_ssi, {.max_speed = 3000000}, 3, 1, 2},
    };
    static const uint32_t times_us[] = {0, 1, 50, 2000};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (size_t t = 0; t < COUNT_OF(times_us); t++) {
            lika_tracker tracker = started(cases[i].model, cases[i].config, 100000, UINT32_MAX - 9);
            double exactly =
                cases[i].counts_per_us * (times_us[t] + cases[i].extra_us) + cases[i].extra_counts;
            double window = (double)window_of(&tracker, 100000, UINT32_MAX - 9 + times_us[t]);

            assert_true(window > exactly - 1 && window < exactly + 1.05);
        }
    }
}

TEST(an_sma21_at_full_speed_is_never_rejected)
{
    for (uint32_t cycle_us = 1; cycle_us < 120; cycle_us++) {
        lika_tracker tracker = started(SMA21, DEFAULTS, 0, 0);

        for (uint32_t time_us = 0; time_us < 20000; time_us += cycle_us) {
            uint32_t updates = time_us * 3 / 100; /* 30 kHz, and 80 um each. */

            assert_ok(feed(&tracker, (int64_t)updates * 80, time_us));
        }
    }
}

TEST(zeros_after_power_up_set_nothing)
{
    lika_tracker tracker;
    uint32_t time_us = 0;

    assert_ok(lika_tracker_init(&tracker, &lika_asc85_sc, &(lika_tracker_config){.max_speed = 60}));
    miss(&tracker, LIKA_PENDING, UINT32_MAX - 900000);
    for (; time_us < 257000; time_us += 1000) {
        assert_status(feed(&tracker, time_us < 200000 ? 0 : 30000000, time_us), LIKA_UNSETTLED);
        assert_int_equal(motion_with(&tracker, LIKA_UNSETTLED).state, LIKA_TRACKER_SETTLING);
        assert_int_equal(motion_with(&tracker, LIKA_UNSETTLED).counts, 0);
    }
    assert_ok(feed(&tracker, 30000000, time_us));
    assert_int_equal(motion_of(&tracker).counts, 30000000);
    assert_int_equal(motion_of(&tracker).turns, 0);
    assert_int_equal(motion_of(&tracker).flags, 0);
}

TEST(a_power_cut_settles_again_but_noise_does_not)
{
    lika_tracker tracker;
    lika_tracker_config config = {.settle_us = 1000, .confirm_readings = 1, .lost_after = 2};

    assert_ok(lika_tracker_init(&tracker, SMA21, &config));
    assert_status(feed(&tracker, 7, 0), LIKA_UNSETTLED);
    miss(&tracker, LIKA_ERR_NO_DEVICE, 10);
    assert_status(feed(&tracker, 7, 999 - 1), LIKA_UNSETTLED);
    miss(&tracker, LIKA_ERR_NO_DEVICE, 999);
    assert_ok(feed(&tracker, 7, 1000));

    miss(&tracker, LIKA_ERR_NO_DEVICE, 1100);
    miss(&tracker, LIKA_ERR_CRC, 1200);
    assert_ok(feed(&tracker, 7, 1300));

    miss(&tracker, LIKA_ERR_NO_DEVICE, 1400);
    miss(&tracker, LIKA_ERR_NO_DEVICE, 1500);
    assert_status(feed(&tracker, 0, 5000), LIKA_UNSETTLED);
    assert_status(feed(&tracker, 0, 5900), LIKA_UNSETTLED);
    assert_ok(feed(&tracker, 7, 6000));
}

TEST(a_glitch_is_rejected_and_leaves_no_trace)
{
    lika_tracker tracker = started(SMA21, DEFAULTS, 5000, 0);

    /* Many that agree, but never in a row. */
    for (uint32_t time_us = 100; time_us < 10000; time_us += 200) {
        assert_status(feed(&tracker, 5000 + 65536, time_us), LIKA_ERR_IMPLAUSIBLE);
        assert_int_equal(motion_of(&tracker).state, LIKA_TRACKER_BRIDGING);
        assert_int_equal(motion_of(&tracker).counts, 5000);
        assert_ok(feed(&tracker, 5000, time_us + 100));
        assert_int_equal(motion_of(&tracker).state, LIKA_TRACKER_TRACKING);
        assert_int_equal(motion_of(&tracker).counts_per_s, 0);
        assert_int_equal(motion_of(&tracker).flags, 0);
    }
    assert_status(feed(&tracker, 5000 + (INT64_C(1) << 32), 10100), LIKA_ERR_IMPLAUSIBLE);
    assert_status(feed(&tracker, INT64_MIN, 10200), LIKA_ERR_IMPLAUSIBLE);
}

TEST(it_bridges_the_stated_number_and_is_then_lost)
{
    static const uint_least8_t settings[] = {0, 1, 2, 255};

    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        unsigned lost_after = settings[i] != 0 ? settings[i] : 5;
        lika_tracker tracker =
            started(SMA21, (lika_tracker_config){.lost_after = settings[i]}, 0, 0);
        uint32_t time_us = 0;
        int64_t last = 50000;

        while (time_us < 50000) {
            time_us += 100;
            assert_ok(feed(&tracker, time_us, time_us));
        }
        for (unsigned missed = 1; missed < 600; missed++) {
            lika_motion motion;

            time_us += 100;
            miss(&tracker, LIKA_ERR_DEVICE, time_us);
            motion = motion_with(&tracker, missed < lost_after ? LIKA_OK : LIKA_UNSETTLED);
            assert_int_equal(motion.time_us, time_us);
            assert_int_equal(motion.state,
                             missed < lost_after ? LIKA_TRACKER_BRIDGING : LIKA_TRACKER_LOST);
            assert_int_equal(motion.counts, missed < lost_after ? time_us : last);
            assert_int_equal(motion.counts_per_s, missed < lost_after ? 1000000 : 0);
        }
        assert_int_equal(insist(&tracker, time_us, time_us), 8);
        assert_int_equal(motion_of(&tracker).flags, 0);
    }
}

TEST(a_real_jump_is_taken_up_and_reported)
{
    lika_tracker tracker = started(SMA21, DEFAULTS, 5000, 0);

    for (uint32_t n = 1; n <= 8; n++) {
        assert_status(feed(&tracker, 900000 + 50 * n, 100 * n),
                      n <= 5 ? LIKA_ERR_IMPLAUSIBLE : (n < 8 ? LIKA_UNSETTLED : LIKA_OK));
    }
    assert_int_equal(motion_of(&tracker).counts, 900400);
    assert_int_equal(motion_of(&tracker).counts_per_s, 500000);
    assert_ok(feed(&tracker, 900400, 900));
    assert_int_equal(motion_of(&tracker).flags, LIKA_MOTION_JUMPED);
    assert_ok(lika_tracker_preset(&tracker, 900400, NULL));
    assert_int_equal(motion_of(&tracker).flags, 0);
}

TEST(a_jump_waits_until_the_old_position_is_lost)
{
    lika_tracker tracker = started(SMA21, (lika_tracker_config){.confirm_readings = 1}, 0, 0);

    assert_int_equal(insist(&tracker, 900000, 100), 6);
}

TEST(readings_that_disagree_confirm_nothing)
{
    lika_tracker tracker = started(SMA21, DEFAULTS, 5000, 0);

    for (uint32_t n = 0; n < 700; n++) {
        assert_int_not_equal(feed(&tracker, n % 7 == 6 ? 2000000 : 1000000, n), LIKA_OK);
    }
    assert_int_equal(insist(&tracker, 1000000, 700), 8);
}

/* Lost, with seven readings that agree on 900000 and move towards it. */
static lika_tracker nearly_convinced(void)
{
    lika_tracker tracker = started(SMA21, DEFAULTS, 5000, 0);

    for (uint32_t n = 1; n <= 7; n++) {
        assert_int_not_equal(feed(&tracker, 900000 - 70 + 10 * n, 1000 * n), LIKA_OK);
    }
    return tracker;
}

TEST(a_new_position_is_held_to_the_window_of_each_step)
{
    lika_tracker tracker = nearly_convinced();

    assert_status(feed(&tracker, 903000, 8000), LIKA_UNSETTLED);
    for (uint32_t n = 1; n <= 7; n++) {
        assert_status(feed(&tracker, 903000 - n, 8000 + 1000 * n),
                      n < 7 ? LIKA_UNSETTLED : LIKA_OK);
    }
    assert_int_equal(motion_of(&tracker).counts_per_s, -1000);
}

TEST(a_power_cut_or_a_new_scale_forgets_the_agreement)
{
    lika_tracker tracker = nearly_convinced();

    miss(&tracker, LIKA_ERR_NO_DEVICE, 7000);
    assert_int_equal(insist(&tracker, 900000, 7000), 1);

    tracker = nearly_convinced();
    for (unsigned n = 0; n < 5; n++) {
        miss(&tracker, LIKA_ERR_NO_DEVICE, 7000);
    }
    assert_int_equal(insist(&tracker, 900000, 7000), 8);

    tracker = nearly_convinced();
    lika_tracker_rescale(&tracker, &SMA21->scale);
    assert_int_equal(insist(&tracker, 900000, 7000), 8);
}

TEST(a_scale_that_loses_its_unit_loses_its_offset)
{
    lika_scale scale = {.counts_per_turn = 3600, .first_count = 248};
    lika_tracker tracker =
        started(&lika_asc85_sc, (lika_tracker_config){.max_speed = 60, .scale = &scale}, 300, 0);

    scale.counts_per_turn = 0;
    lika_tracker_rescale(&tracker, &scale);
    (void)insist(&tracker, 5, 0);
    assert_ok(lika_tracker_preset(&tracker, 10, NULL));
    assert_int_equal(motion_of(&tracker).counts, 10);
}

TEST(a_wrapped_clock_does_not_make_an_old_reading_young)
{
    lika_tracker tracker = started(&lika_asc85_bg, (lika_tracker_config){.max_speed = 1}, 0, 0);

    for (uint32_t quarter = 1; quarter <= 4; quarter++) {
        miss(&tracker, LIKA_ERR_CRC, quarter << 30);
    }
    assert_int_equal(insist(&tracker, 0, 0), 8);
    assert_int_equal(motion_with(&tracker, LIKA_UNSETTLED).flags, LIKA_MOTION_TURNS_LOST);
}

TEST(a_clock_that_runs_backwards_does_not_open_the_window)
{
    lika_tracker tracker = started(SMA21, DEFAULTS, 5000, 1000);

    assert_status(feed(&tracker, 900000, 999), LIKA_ERR_IMPLAUSIBLE);
    assert_int_equal(motion_with(&tracker, LIKA_UNSETTLED).state, LIKA_TRACKER_LOST);
    for (uint32_t n = 1; n < 100; n++) {
        assert_status(feed(&tracker, 100000 * (int64_t)n, 999 - n), LIKA_UNSETTLED);
    }
}

TEST(without_a_limit_everything_passes_and_it_says_so)
{
    lika_tracker tracker = started(SMA21, (lika_tracker_config){.no_speed_limit = true}, 0, 0);

    assert_ok(feed(&tracker, INT32_MAX, 0));
    assert_ok(feed(&tracker, 0, 1));
    assert_ok(lika_tracker_preset(&tracker, 0, NULL));
    assert_int_equal(motion_of(&tracker).flags, LIKA_MOTION_UNGUARDED);
    assert_status(feed(&tracker, INT32_MIN, 2), LIKA_ERR_IMPLAUSIBLE);
}

TEST(a_rebased_reading_restarts_it)
{
    lika_tracker_config config = {.max_speed = 600, .origin = {.zero_counts = 77}};
    lika_tracker tracker = started(&lika_asc85_sc, config, ASC85_TURN - 10, 0);
    lika_reading reading = {.counts = 20000000, .flags = LIKA_READING_REBASED};
    lika_motion motion;

    assert_ok(feed(&tracker, 1000, 100));
    assert_int_equal(motion_of(&tracker).turns, 1);
    assert_ok(lika_tracker_update(&tracker, LIKA_OK, &reading, 200));
    motion = motion_of(&tracker);
    assert_int_equal(motion.counts, 20000000);
    assert_int_equal(motion.counts_per_s, 0);
    assert_int_equal(motion.flags, LIKA_MOTION_REBASED);

    /* Also while it settles. */
    assert_ok(lika_tracker_init(&tracker, &lika_asc85_sc, &config));
    assert_ok(lika_tracker_update(&tracker, LIKA_OK, &reading, 200));
    assert_ok(feed(&tracker, 20000001, 300));
    assert_int_equal(insist(&tracker, 5, 400), 8);

    /* Readings from before it give it no velocity. */
    (void)!feed(&tracker, 9000000, 500);
    (void)!feed(&tracker, 9000100, 600);
    assert_ok(lika_tracker_update(&tracker, LIKA_OK, &reading, 700));
    assert_int_equal(motion_of(&tracker).counts_per_s, 0);
}

TEST(a_new_scale_keeps_the_physical_limit)
{
    static const lika_scale cut = {.counts_per_turn = 3600, .first_count = 248};
    lika_tracker tracker = started(&lika_asc85_sc, (lika_tracker_config){.max_speed = 6000}, 5, 0);
    lika_reading reading = {.counts = 2000, .flags = LIKA_READING_REBASED};

    lika_tracker_rescale(&tracker, &cut);
    assert_int_equal(motion_with(&tracker, LIKA_UNSETTLED).state, LIKA_TRACKER_SETTLING);
    assert_ok(lika_tracker_update(&tracker, LIKA_OK, &reading, 0));
    /* A tenth of a turn in a millisecond. */
    assert_in_range(window_of(&tracker, 2000, 1000), 362, 363);

    lika_tracker_rescale(&tracker, &lika_asc85_sc.scale);
    assert_int_equal(insist(&tracker, 1000000, 0), 8);
    assert_in_range(window_of(&tracker, 1000000, 9), 33556, 33557);
}

TEST(a_limit_in_counts_stays_in_counts)
{
    lika_tracker tracker =
        started(&lika_generic_biss, (lika_tracker_config){.max_speed = 1000000}, 0, 0);

    lika_tracker_rescale(&tracker, &lika_asc85_sc.scale);
    (void)insist(&tracker, 5000, 0);
    assert_in_range(window_of(&tracker, 5000, 99), 102, 103);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_sma21_has_a_default_limit),
        cmocka_unit_test(bad_configurations_are_refused),
        cmocka_unit_test(a_tracker_that_failed_to_start_accepts_nothing),
        cmocka_unit_test(the_window_is_the_speed_limit_over_the_time),
        cmocka_unit_test(an_sma21_at_full_speed_is_never_rejected),
        cmocka_unit_test(zeros_after_power_up_set_nothing),
        cmocka_unit_test(a_power_cut_settles_again_but_noise_does_not),
        cmocka_unit_test(a_glitch_is_rejected_and_leaves_no_trace),
        cmocka_unit_test(it_bridges_the_stated_number_and_is_then_lost),
        cmocka_unit_test(a_real_jump_is_taken_up_and_reported),
        cmocka_unit_test(a_jump_waits_until_the_old_position_is_lost),
        cmocka_unit_test(readings_that_disagree_confirm_nothing),
        cmocka_unit_test(a_new_position_is_held_to_the_window_of_each_step),
        cmocka_unit_test(a_power_cut_or_a_new_scale_forgets_the_agreement),
        cmocka_unit_test(a_scale_that_loses_its_unit_loses_its_offset),
        cmocka_unit_test(a_wrapped_clock_does_not_make_an_old_reading_young),
        cmocka_unit_test(a_clock_that_runs_backwards_does_not_open_the_window),
        cmocka_unit_test(without_a_limit_everything_passes_and_it_says_so),
        cmocka_unit_test(a_rebased_reading_restarts_it),
        cmocka_unit_test(a_new_scale_keeps_the_physical_limit),
        cmocka_unit_test(a_limit_in_counts_stays_in_counts),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
