/* Phase and fine position, against floating point. */
#include <math.h>
#include <stdlib.h>

#include <lika/model.h>
#include <lika/sincos.h>

#include "check.h"
#include "random.h"

#define TAU 6.283185307179586
#define ASC85 (&lika_asc85_sc.scale)

/* The largest error over a sweep, in 1/65536 of a period. */
static double sweep(lika_sincos_config config, double size, unsigned points)
{
    double sin_amplitude = config.sin_amplitude != 0 ? config.sin_amplitude : config.cos_amplitude;
    double worst = 0;

    for (unsigned n = 0; n < points; n++) {
        double angle = TAU * n / points;
        int32_t cosine = (int32_t)lround(size * config.cos_amplitude * cos(angle));
        int32_t sine = (int32_t)lround(size * sin_amplitude * sin(angle));
        uint_least16_t phase = 0;

        assert_true(lika_sincos_phase(&config, cosine + config.cos_offset, sine + config.sin_offset,
                                      &phase) == LIKA_OK);
        worst = fmax(worst, fabs(remainder(phase - 65536.0 * n / points, 65536)));
    }
    return worst;
}

static lika_status phase_status(lika_sincos_config config, int32_t cosine, int32_t sine)
{
    uint_least16_t phase = 12345;
    lika_status status = lika_sincos_phase(&config, cosine, sine, &phase);

    assert_true(status == LIKA_OK || phase == 12345);
    return status;
}

/* 1/8192 of a period would be 8. */
TEST(ideal_16_bit_samples_are_within_1_in_26000)
{
    double worst = sweep((lika_sincos_config){.cos_amplitude = 32767}, 1, 1U << 20);

    print_message("worst phase error: %.2f / 65536 of a period\n", worst);
    assert_true(worst <= 2.5);
}

TEST(offset_and_gain_are_corrected)
{
    lika_sincos_config unsigned_16 = {
        .cos_offset = 33000, .sin_offset = 31500, .cos_amplitude = 21000, .sin_amplitude = 25000};
    lika_sincos_config unsigned_12 = {
        .cos_offset = 2010, .sin_offset = 2100, .cos_amplitude = 1800, .sin_amplitude = 1650};
    lika_sincos_config widest = {.cos_offset = -9, .cos_amplitude = 65535, .amplitude_percent = 99};

    assert_true(sweep(unsigned_16, 0.76, 20000) < 3.5);
    assert_true(sweep(unsigned_16, 1.24, 20000) < 3.5);
    assert_true(sweep(unsigned_12, 1, 20000) < 8);
    assert_true(sweep(widest, 1.98, 20000) < 3.5);
}

TEST(the_axes_are_exact)
{
    static const int32_t points[][3] = {
        {1000, 0, 0}, {0, 1000, 16384}, {-1000, 0, 32768}, {0, -1000, 49152}};

    for (size_t i = 0; i < COUNT_OF(points); i++) {
        uint_least16_t phase = 1;

        assert_ok(lika_sincos_phase(&(lika_sincos_config){.cos_amplitude = 1000}, points[i][0],
                                    points[i][1], &phase));
        assert_int_equal(phase, points[i][2]);
    }
}

TEST(the_amplitude_is_checked)
{
    static const uint_least8_t percents[] = {0, 1, 10, 99};

    for (size_t i = 0; i < COUNT_OF(percents); i++) {
        lika_sincos_config config = {.cos_amplitude = 10000, .amplitude_percent = percents[i]};
        double stray = 100.0 * (percents[i] != 0 ? percents[i] : 25);

        for (int32_t cosine = -25000; cosine <= 25000; cosine += 125) {
            for (int32_t sine = -25000; sine <= 25000; sine += 499) {
                double excess = fabs(hypot(cosine, sine) - 10000) - stray;

                if (fabs(excess) > 2) {
                    assert_int_equal(phase_status(config, cosine, sine),
                                     excess > 0 ? LIKA_ERR_IMPLAUSIBLE : LIKA_OK);
                }
            }
        }
        config.cos_offset = INT32_MAX;
        assert_status(phase_status(config, INT32_MAX, 0), LIKA_ERR_IMPLAUSIBLE);
        assert_status(phase_status(config, INT32_MIN, INT32_MAX), LIKA_ERR_IMPLAUSIBLE);
    }
    assert_status(phase_status((lika_sincos_config){0}, 1, 1), LIKA_ERR_ARGUMENT);
    assert_status(
        phase_status((lika_sincos_config){.cos_amplitude = 1, .amplitude_percent = 100}, 1, 0),
        LIKA_ERR_ARGUMENT);
}

TEST(the_join_is_right_where_the_two_straddle_an_edge)
{
    static const int64_t periods[] = {0, 1, 4095, 4096, -1, -4096, INT64_C(4096000000)};
    const lika_sincos_config config = {0};

    for (size_t i = 0; i < COUNT_OF(periods); i++) {
        for (int64_t past = -40; past <= 40; past++) {
            for (int64_t error = -2000; error <= 2000; error += error / 3 == 0 ? 1 : 333) {
                int64_t truth = periods[i] * 65536 + past;
                int64_t counts = (int64_t)floor((double)truth / 8) + error;
                lika_fine_position fine;

                assert_ok(lika_sincos_join(&config, ASC85, counts, (uint_least16_t)(truth & 0xFFFF),
                                           &fine));
                assert_int_equal(fine.position, truth);
                assert_int_equal(fine.mismatch, truth - (8 * counts + 4));
            }
        }
    }
}

TEST(the_join_follows_scale_offset_direction_and_zero)
{
    static const uint32_t turns[] = {360000, 1U << 25, 1000003, UINT32_MAX};
    uint64_t seed = 6;

    for (unsigned n = 0; n < 20000; n++) {
        lika_scale scale = {.counts_per_turn = turns[n % COUNT_OF(turns)], .first_count = n % 999};
        lika_sincos_config config = {.periods = n % 3 == 0 ? 65535 : 1000,
                                     .phase_at_zero = (uint_least16_t)random_below(&seed, 65536),
                                     .inverted = n % 5 < 2};
        int64_t truth = (int64_t)(random_next(&seed) >> 26) - (INT64_C(1) << 37);
        double angle = (double)truth / (config.periods * 65536.0);
        int64_t counts = (int64_t)floor(angle * scale.counts_per_turn) + scale.first_count;
        uint_least16_t phase =
            (uint_least16_t)(((config.inverted ? -truth : truth) + config.phase_at_zero) & 0xFFFF);
        lika_fine_position fine;

        assert_ok(lika_sincos_join(&config, &scale, counts, phase, &fine));
        assert_int_equal(fine.position, truth);

        /* The documented calibration. */
        config.phase_at_zero = (uint_least16_t)random_below(&seed, 65536);
        (void)!lika_sincos_join(&config, &scale, counts, phase, &fine);
        config.phase_at_zero = (uint_least16_t)((config.phase_at_zero + fine.mismatch) & 0xFFFF);
        assert_ok(lika_sincos_join(&config, &scale, counts, phase, &fine));
        assert_int_equal(fine.mismatch, 0);
    }
}

TEST(a_mismatch_is_reported)
{
    for (uint_least16_t setting = 0; setting <= 100; setting += 100) {
        lika_sincos_config config = {.max_mismatch = setting};
        int32_t allowed = setting != 0 ? setting : 16384;

        for (int32_t ahead = -32768; ahead < 32768; ahead++) {
            lika_fine_position fine;

            assert_int_equal(
                lika_sincos_join(&config, ASC85, 0, (uint_least16_t)((ahead + 4) & 0xFFFF), &fine),
                abs(ahead) <= allowed ? LIKA_OK : LIKA_ERR_IMPLAUSIBLE);
            assert_int_equal(fine.mismatch, ahead);
        }
    }
}

TEST(a_join_that_cannot_be_right_is_refused)
{
    lika_sincos_config config = {0};
    lika_fine_position fine;

    assert_ok(lika_sincos_join(&config, &(lika_scale){.counts_per_turn = 16384}, 0, 0, &fine));
    assert_status(lika_sincos_join(&config, &(lika_scale){.counts_per_turn = 16383}, 0, 0, &fine),
                  LIKA_ERR_UNSUPPORTED);
    assert_status(lika_sincos_join(&config, &lika_smla_bg_08.scale, 0, 0, &fine),
                  LIKA_ERR_UNSUPPORTED);
    assert_ok(lika_sincos_join(&config, ASC85, -(INT64_C(1) << 55), 0, &fine));
    assert_status(lika_sincos_join(&config, ASC85, INT64_C(1) << 55, 0, &fine), LIKA_ERR_RANGE);
    assert_status(lika_sincos_join(&config, ASC85, INT64_MIN, 0, &fine), LIKA_ERR_RANGE);
    config.max_mismatch = 32768;
    assert_status(lika_sincos_join(&config, ASC85, 0, 0, &fine), LIKA_ERR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ideal_16_bit_samples_are_within_1_in_26000),
        cmocka_unit_test(offset_and_gain_are_corrected),
        cmocka_unit_test(the_axes_are_exact),
        cmocka_unit_test(the_amplitude_is_checked),
        cmocka_unit_test(the_join_is_right_where_the_two_straddle_an_edge),
        cmocka_unit_test(the_join_follows_scale_offset_direction_and_zero),
        cmocka_unit_test(a_mismatch_is_reported),
        cmocka_unit_test(a_join_that_cannot_be_right_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
