/* The continuous position: turns, linear ranges and the master's origin. */
#include "axis.h"
#include "random.h"

static const lika_scale cut = {.counts_per_turn = 3600, .first_count = 248};

static int64_t reading_of(const lika_scale *scale, int64_t position)
{
    return floor_mod(position - scale->first_count, scale->counts_per_turn) + scale->first_count;
}

static int64_t turns_of(const lika_scale *scale, int64_t position)
{
    return (position - reading_of(scale, position)) / scale->counts_per_turn;
}

/* 6000 turns a minute, read every 2.4 ms at most: just under a quarter of a turn. */
static void million_turns(const lika_scale *scale, int64_t start)
{
    lika_tracker_config config = {.max_speed = 6000, .scale = scale, .bandwidth_hz = 10};
    lika_tracker tracker = started(&lika_asc85_sc, config, start, 0);
    int64_t turn = scale->counts_per_turn;
    int64_t position = start;
    uint32_t time_us = 0;
    uint64_t seed = 1;

    for (int direction = 1; direction >= -1; direction -= 2) {
        int64_t left = 1000000 * turn;

        while (left > 0) {
            int64_t step = turn / 5 + random_below(&seed, (uint32_t)(turn / 25));

            step = step < left ? step : left;
            left -= step;
            position += direction * step;
            time_us += 2400;
            if (feed(&tracker, reading_of(scale, position), time_us) != LIKA_OK) {
                fail();
            }
        }
        assert_int_equal(motion_of(&tracker).counts,
                         direction > 0 ? start + 1000000 * turn : start);
        assert_int_equal(motion_of(&tracker).turns, direction > 0 ? 1000000 : 0);
    }
}

TEST(a_million_turns_and_back_at_25_bits)
{
    million_turns(&lika_asc85_sc.scale, 12345678);
}

TEST(a_million_turns_and_back_at_3600_with_offset_248)
{
    million_turns(&cut, 3847);
}

/* A random walk against plain 64-bit arithmetic, with presets and restarts on the way. */
static void walk(const lika_scale *scale, lika_origin origin, uint64_t seed)
{
    lika_tracker_config config = {.no_speed_limit = true, .scale = scale, .origin = origin};
    int64_t turn = scale->counts_per_turn;
    int64_t sign = origin.inverted ? -1 : 1;
    int64_t shaft = scale->first_count + (int64_t)random_below(&seed, scale->counts_per_turn);
    int64_t expected = floor_mod(sign * (shaft - scale->first_count - origin.zero_counts), turn) +
                       scale->first_count;
    lika_tracker tracker = started(&lika_generic_biss, config, shaft, 0);

    assert_int_equal(lika_origin_apply(&origin, scale, shaft), expected);
    for (uint32_t n = 0; n < 300; n++) {
        int64_t reach = (turn - 1) / 2;
        int64_t step = (int64_t)(random_next(&seed) % (uint64_t)(2 * reach + 1)) - reach;

        assert_int_equal(motion_of(&tracker).counts, expected);
        assert_int_equal(motion_of(&tracker).turns, turns_of(scale, expected));
        shaft += step;
        expected += sign * step;
        assert_ok(feed(&tracker, reading_of(scale, shaft), n));
        if (n % 50 == 49) {
            lika_tracker restarted;

            expected = (int64_t)(random_next(&seed) >> 20) - (INT64_C(1) << 43);
            assert_ok(lika_tracker_preset(&tracker, expected, &config.origin));
            restarted = started(&lika_generic_biss, config, reading_of(scale, shaft), 0);
            assert_int_equal(motion_of(&restarted).counts, reading_of(scale, expected));
        }
    }
}

TEST(any_turn_unwraps_from_any_origin)
{
    static const uint32_t turns[] = {3, 4, 7, 3600, 1U << 25, 0x80000001U, UINT32_MAX};
    uint64_t seed = 2;

    for (unsigned n = 0; n < 700; n++) {
        lika_scale scale = {.counts_per_turn = turns[n % COUNT_OF(turns)],
                            .first_count = n % 3 == 0 ? 0 : (uint32_t)random_next(&seed)};
        lika_origin origin = {.zero_counts = n % 5 == 0 ? 0 : (int64_t)random_next(&seed) / 4,
                              .inverted = n % 2 != 0};

        walk(&scale, origin, n);
    }
}

TEST(a_reading_outside_the_turn_is_rejected)
{
    lika_tracker_config config = {.max_speed = 6000, .scale = &cut};
    lika_tracker tracker = started(&lika_asc85_sc, config, 3847, 0);

    assert_status(feed(&tracker, 3848, 100), LIKA_ERR_IMPLAUSIBLE);
    assert_ok(feed(&tracker, 248, 200));
    assert_int_equal(motion_of(&tracker).counts, 3848);
    for (unsigned n = 0; n < 20; n++) {
        assert_status(feed(&tracker, 247, 300), LIKA_ERR_IMPLAUSIBLE);
    }
}

TEST(a_glitch_is_not_a_rollover)
{
    lika_tracker tracker = started(&lika_asc85_bg, (lika_tracker_config){.max_speed = 6000}, 9, 0);

    assert_status(feed(&tracker, 9 + ASC85_TURN / 2, 100), LIKA_ERR_IMPLAUSIBLE);
    assert_status(feed(&tracker, 9 + ASC85_TURN * 3 / 4, 200), LIKA_ERR_IMPLAUSIBLE);
    assert_ok(feed(&tracker, 10, 300));
    assert_int_equal(motion_of(&tracker).counts, 10);
}

TEST(turns_that_may_be_missing_are_reported)
{
    /* A quarter of a turn takes 25 ms. */
    const lika_tracker start =
        started(&lika_asc85_bg, (lika_tracker_config){.max_speed = 600}, 1000, 0);

    for (unsigned lost = 0; lost < 2; lost++) {
        for (uint32_t gap_us = 24990; gap_us <= 25000; gap_us += 10) {
            lika_tracker tracker = start;
            lika_motion motion;

            for (unsigned n = 0; n < 5 * lost; n++) {
                miss(&tracker, LIKA_ERR_CRC, 100);
            }
            assert_int_equal(insist(&tracker, ASC85_TURN - 1000, gap_us), lost ? 8 : 1);
            assert_ok(feed(&tracker, ASC85_TURN - 1000, gap_us));
            motion = motion_with(&tracker, gap_us < 25000 ? LIKA_OK : LIKA_UNSETTLED);
            assert_int_equal(motion.counts, -1000);
            assert_int_equal(motion.turns, -1);
            assert_int_equal(motion.flags, gap_us < 25000 ? 0 : LIKA_MOTION_TURNS_LOST);
            assert_ok(lika_tracker_preset(&tracker, 5 * ASC85_TURN, NULL));
            assert_int_equal(motion_of(&tracker).turns, 5);
        }
    }
}

TEST(a_jump_loses_the_turns)
{
    lika_tracker tracker = started(&lika_asc85_bg, (lika_tracker_config){.max_speed = 600}, 0, 0);

    (void)insist(&tracker, 1000000, 100);
    assert_int_equal(motion_with(&tracker, LIKA_UNSETTLED).flags,
                     LIKA_MOTION_JUMPED | LIKA_MOTION_TURNS_LOST);
}

TEST(without_a_limit_being_lost_loses_the_turns)
{
    lika_tracker_config config = {.no_speed_limit = true, .lost_after = 1};
    lika_tracker tracker = started(&lika_asc85_bg, config, 0, 0);

    assert_int_equal(motion_of(&tracker).flags, LIKA_MOTION_UNGUARDED);
    miss(&tracker, LIKA_ERR_CRC, 1);
    (void)insist(&tracker, 0, 2);
    assert_int_equal(motion_with(&tracker, LIKA_UNSETTLED).flags,
                     LIKA_MOTION_UNGUARDED | LIKA_MOTION_TURNS_LOST);
}

TEST(a_linear_axis_never_wraps)
{
    lika_tracker tracker = started(&lika_smla_gg_08, (lika_tracker_config){.max_speed = 999}, 0, 0);

    assert_status(feed(&tracker, 16383, 100), LIKA_ERR_IMPLAUSIBLE);
    assert_ok(feed(&tracker, 16383, 2000000000));
    assert_int_equal(motion_of(&tracker).counts, 16383);
    assert_int_equal(motion_of(&tracker).turns, 0);
    assert_int_equal(motion_of(&tracker).flags, 0);
}

TEST(a_preset_in_mid_travel_reads_negative)
{
    lika_tracker_config config = {.max_speed = 1000, .negative_counts = 6000};
    lika_model generic = lika_generic_ssi;
    lika_tracker tracker = started(&lika_smla_i7_08, config, 16384 - 6000, 0);

    for (int64_t position = -6000; position < 16384 - 6000; position++) {
        assert_ok(feed(&tracker, floor_mod(position, 16384), 0));
        assert_int_equal(motion_of(&tracker).counts, position);
    }
    assert_status(feed(&tracker, 16384 - 6000, 0), LIKA_ERR_IMPLAUSIBLE);

    /* Whether a device wraps at its resolution, at its field's width, or not at all. */
    tracker = started(&lika_sma21_sc_0050, config, (1 << 20) - 3, 0);
    assert_ok(feed(&tracker, (1 << 24) - 3, 0));
    assert_ok(feed(&tracker, -3, 0));
    assert_int_equal(motion_of(&tracker).counts, -3);

    generic.layout.ssi.position_bits = 32;
    tracker = started(&generic, config, UINT32_MAX, 0);
    assert_int_equal(motion_of(&tracker).counts, -1);
}

TEST(wide_and_signed_positions_keep_every_bit)
{
    int64_t far = -(INT64_C(1) << 47);
    lika_tracker tracker = started(&lika_sma21_jp_0001, (lika_tracker_config){0}, far + 5, 0);

    assert_ok(feed(&tracker, far - 5, 100));
    assert_int_equal(motion_of(&tracker).counts, far - 5);
    assert_int_equal(motion_of(&tracker).turns, 0);
}

TEST(the_master_gives_an_sma21_a_zero_and_a_direction)
{
    const lika_model *model = &lika_sma21_gg_0010;
    lika_tracker_config config = {.origin = {.inverted = true}, .bandwidth_hz = 10000};
    lika_tracker tracker = started(model, config, 70000, 0);
    lika_origin origin = {0};

    assert_int_equal(lika_origin_apply(&origin, &model->scale, 70100), 70100);
    assert_ok(lika_tracker_preset(&tracker, 30, &origin));
    assert_int_equal(origin.zero_counts, 70030);
    assert_int_equal(lika_origin_apply(&origin, &model->scale, 70100), -70);
    assert_ok(feed(&tracker, 70100, 1000));
    assert_int_equal(motion_of(&tracker).counts, -70);
    assert_int_equal(motion_of(&tracker).counts_per_s, -100000);

    miss(&tracker, LIKA_ERR_FRAMING, 1000);
    assert_status(lika_tracker_preset(&tracker, 0, &origin), LIKA_UNSETTLED);
    assert_int_equal(origin.zero_counts, 70030);
    assert_int_equal(motion_of(&tracker).counts, -70);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_million_turns_and_back_at_25_bits),
        cmocka_unit_test(a_million_turns_and_back_at_3600_with_offset_248),
        cmocka_unit_test(any_turn_unwraps_from_any_origin),
        cmocka_unit_test(a_reading_outside_the_turn_is_rejected),
        cmocka_unit_test(a_glitch_is_not_a_rollover),
        cmocka_unit_test(turns_that_may_be_missing_are_reported),
        cmocka_unit_test(a_jump_loses_the_turns),
        cmocka_unit_test(without_a_limit_being_lost_loses_the_turns),
        cmocka_unit_test(a_linear_axis_never_wraps),
        cmocka_unit_test(a_preset_in_mid_travel_reads_negative),
        cmocka_unit_test(wide_and_signed_positions_keep_every_bit),
        cmocka_unit_test(the_master_gives_an_sma21_a_zero_and_a_direction),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
