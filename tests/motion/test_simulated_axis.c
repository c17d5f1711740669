/* The motion parts together, behind a real cycle on a simulated encoder. */
#include <stdlib.h>

#include <lika/lika.h>
#include <lika/sim.h>

#include "axis.h"

typedef struct rig {
    lika_sim sim;
    lika_hal hal;
    lika_encoder encoder;
    lika_tracker tracker;
    lika_reading reading;
} rig;

static void wire_up(rig *r, const lika_model *model, const lika_sim_config *device,
                    const lika_tracker_config *config)
{
    assert_ok(lika_sim_init(&r->sim, model, device));
    lika_sim_hal(&r->sim, &r->hal);
    assert_ok(lika_encoder_init(&r->encoder, model, NULL));
    assert_ok(lika_tracker_init(&r->tracker, model, config));
    lika_encoder_guard(&r->encoder, &r->tracker);
}

static lika_status cycle(rig *r)
{
    lika_sim_advance(&r->sim, 50000);
    return lika_read(&r->encoder, &r->hal, &r->reading);
}

static void settle(rig *r)
{
    for (unsigned n = 0; cycle(r) != LIKA_OK; n++) {
        assert_true(n < 10000);
    }
}

TEST(zero_frames_after_power_up_are_never_a_position)
{
    rig r;

    wire_up(&r, &lika_asc85_gg, &(lika_sim_config){.zero_frames_us = 200000},
            &(lika_tracker_config){.max_speed = 3000});
    lika_sim_rest(&r.sim, 30000000);
    for (unsigned cuts = 0; cuts < 2; cuts++) {
        lika_sim_power(&r.sim, false);
        for (unsigned n = 0; n < 10; n++) {
            assert_status(cycle(&r), LIKA_ERR_NO_DEVICE);
        }
        lika_sim_power(&r.sim, true);
        settle(&r);
        assert_int_equal(r.reading.counts, 30000000);
    }
    assert_int_equal(motion_with(&r.tracker, LIKA_UNSETTLED).flags, LIKA_MOTION_TURNS_LOST);
}

TEST(an_smla_reads_negative_behind_its_zero)
{
    rig r;

    wire_up(&r, &lika_smla_gg_08, NULL,
            &(lika_tracker_config){.max_speed = 1000, .negative_counts = 7000});
    lika_sim_rest(&r.sim, 7000);
    lika_sim_set_pin(&r.sim, LIKA_SIM_ZERO, true);
    lika_sim_advance(&r.sim, 200000);
    lika_sim_set_pin(&r.sim, LIKA_SIM_ZERO, false);
    settle(&r);
    lika_sim_move(&r.sim, &(lika_sim_motion){.start = 7000, .amplitude = 500, .period_us = 100000});
    for (unsigned n = 0; n < 2000; n++) {
        assert_ok(cycle(&r));
        assert_int_equal(motion_of(&r.tracker).counts, r.sim.latched.physical - 7000);
    }
}

TEST(an_sma21_agrees_with_its_ab_until_edges_are_lost)
{
    const lika_crosscheck_config config = {.tolerance_counts = 3};
    lika_crosscheck check = {0};
    lika_quadrature ab;
    rig r;

    wire_up(&r, &lika_sma21_g1_0050, NULL, NULL);
    lika_sim_rest(&r.sim, 9000);
    settle(&r);
    assert_ok(lika_quadrature_init(&ab, &lika_sma21_g1_0050, NULL));
    lika_sim_move(&r.sim, &(lika_sim_motion){.start = 9000, .speed = -2000});
    for (unsigned n = 0; n < 1000; n++) {
        assert_ok(lika_quadrature_sample(&ab, lika_sim_get_pin(&r.sim, LIKA_SIM_A),
                                         lika_sim_get_pin(&r.sim, LIKA_SIM_B)));
        assert_ok(cycle(&r));
        assert_status(lika_crosscheck_update(&check, &config, r.reading.counts, ab.counts),
                      n == 0 ? LIKA_PENDING : LIKA_OK);
    }
    assert_true(ab.counts < -200);
    assert_true(llabs(motion_of(&r.tracker).counts_per_s + 2000) < 400);
    assert_status(lika_crosscheck_update(&check, &config, r.reading.counts, ab.counts + 8),
                  LIKA_ERR_IMPLAUSIBLE);
}

TEST(an_asc85_agrees_with_its_noisy_sine_in_both_directions)
{
    const lika_sim_adc adc = {20000, 22000, 33000, 32000, 10};

    for (unsigned inverted = 0; inverted < 2; inverted++) {
        const lika_sincos_config signals = {.cos_offset = 33000,
                                            .sin_offset = 32000,
                                            .cos_amplitude = 20000,
                                            .sin_amplitude = 22000,
                                            .inverted = inverted};
        const lika_crosscheck_config config = {20, 8192, 65536, inverted};
        lika_crosscheck check = {0};
        lika_quadrature periods;
        rig r;

        wire_up(&r, &lika_asc85_bg, NULL, &(lika_tracker_config){.max_speed = 600});
        lika_sim_set_pin(&r.sim, LIKA_SIM_DIRECTION, inverted);
        lika_sim_rest(&r.sim, ASC85_TURN - 50000);
        settle(&r);
        assert_ok(lika_quadrature_init(&periods, NULL, &(lika_quadrature_config){0, 16}));
        for (int64_t at = ASC85_TURN - 50000; at < ASC85_TURN + 50000; at += 61) {
            int32_t cosine;
            int32_t sine;
            uint_least16_t phase;
            lika_fine_position fine;
            int64_t counts;

            lika_sim_rest(&r.sim, at);
            assert_ok(cycle(&r));
            counts = motion_of(&r.tracker).counts;
            assert_ok(lika_sim_sincos(&r.sim, &adc, &cosine, &sine));
            assert_ok(lika_sincos_phase(&signals, cosine, sine, &phase));
            assert_ok(lika_sincos_join(&signals, &lika_asc85_bg.scale, counts, phase, &fine));
            assert_true(llabs(fine.position - 8 * (inverted ? ASC85_TURN - at : at)) <= 12);
            assert_ok(lika_quadrature_extend(&periods, phase));
            assert_int_not_equal(lika_crosscheck_update(&check, &config, counts, periods.counts),
                                 LIKA_ERR_IMPLAUSIBLE);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zero_frames_after_power_up_are_never_a_position),
        cmocka_unit_test(an_smla_reads_negative_behind_its_zero),
        cmocka_unit_test(an_sma21_agrees_with_its_ab_until_edges_are_lost),
        cmocka_unit_test(an_asc85_agrees_with_its_noisy_sine_in_both_directions),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
