/* The ASC85's physical zero, and Panasonic's two resets. */
#include "rig.h"

#define TURN (INT64_C(1) << 25)

static rig r;

static void until_phase(lika_job_phase phase)
{
    while (lika_job_phase_of(&r.job) != phase) {
        assert_status(lika_job_status(&r.job), LIKA_PENDING);
        (void)rig_cycle(&r);
    }
}

static void start_search(const rig_options *options)
{
    rig_start(&r, &lika_asc85_sc, options);
    rig_store(&r, (lika_sim_settings){3600, 248, 17, 248, 0x42, 0});
    rig_identify(&r);
    assert_ok(lika_job_physical_zero(&r.job));
    until_phase(LIKA_PHASE_TURN);
}

TEST(the_physical_zero_goes_through_its_phases)
{
    start_search(NULL);
    assert_status(rig_cycle(&r), LIKA_ERR_DEVICE);
    assert_int_equal(r.reading.counts, 1234);
    lika_sim_move(&r.sim, &(lika_sim_motion){.start = TURN - 9000, .speed = 100000});
    until_phase(LIKA_PHASE_FOUND);
    rig_cycles(&r, 1000);
    assert_ok(rig_cycle(&r));
    assert_true(r.reading.flags & LIKA_READING_WARNING);
    assert_string_equal(r.writes, "48=04"); /* it waits for the shaft to stop */
    lika_sim_rest(&r.sim, TURN + 20000);
    assert_ok(rig_finish(&r));
    assert_string_equal(r.writes, "48=04 48=04");
    assert_int_equal(r.job.device, LIKA_DEVICE_CHANGED);
    assert_position(&r, 20000);
    assert_false(r.reading.flags & LIKA_READING_WARNING);
    assert_no_violation(&r);
}

TEST(its_failure_bit_is_reported)
{
    start_search(&(rig_options){.sim.physical_zero_fails = true});
    lika_sim_rest(&r.sim, TURN);
    assert_status(rig_finish(&r), LIKA_ERR_DEVICE);
    assert_int_equal(r.job.device, LIKA_DEVICE_UNKNOWN);
}

TEST(it_ends_on_a_timeout_a_cancellation_or_a_power_cut)
{
    start_search(&(rig_options){.job.search_us = 1000000});
    const uint32_t began_us = lika_sim_now_us(&r.sim);

    assert_status(rig_finish(&r), LIKA_ERR_TIMEOUT);
    assert_in_range(lika_sim_now_us(&r.sim) - began_us, 1000000, 1050000);
    assert_status(rig_run(&r, lika_job_physical_zero(&r.job)), LIKA_ERR_REFUSED);
    assert_string_equal(r.writes, "48=04");

    start_search(NULL);
    lika_job_cancel(&r.job);
    assert_status(rig_finish(&r), LIKA_ERR_CANCELLED);

    start_search(NULL);
    rig_inject(&r, (lika_sim_fault){.kind = LIKA_SIM_POWER_LOSS});
    assert_status(rig_finish(&r), LIKA_ERR_VERIFY);
    assert_string_equal(r.writes, "48=04");
    assert_position(&r, 1234);
}

TEST(it_needs_an_asc85_with_clear_flags)
{
    for (lika_sim_fault_kind kind = LIKA_SIM_ERROR; kind <= LIKA_SIM_WARNING; kind++) {
        rig_start(&r, &lika_asc85_sc, NULL);
        rig_inject(&r, (lika_sim_fault){.kind = kind, .frames = LIKA_SIM_FOREVER});
        assert_status(rig_run(&r, lika_job_physical_zero(&r.job)), LIKA_ERR_DEVICE);
        assert_string_equal(r.writes, "");
    }
    rig_start(&r, &lika_sma21_sc_0001, NULL);
    assert_status(lika_job_physical_zero(&r.job), LIKA_ERR_UNSUPPORTED);
    assert_status(lika_job_clear_errors(&r.job), LIKA_ERR_UNSUPPORTED);
    rig_start(&r, &lika_asc85_bg, NULL);
    assert_status(lika_job_physical_zero(&r.job), LIKA_ERR_UNSUPPORTED);
}

/* Runs the job back to back, and returns its resets as "F10 B10". */
static const char *finish_resets(void)
{
    static char resets[64];
    unsigned last = 0;
    unsigned run = 0;

    resets[0] = '\0';
    r.period_us = 0;
    while (lika_job_status(&r.job) == LIKA_PENDING || run != 0) {
        lika_exchange exchange;

        lika_encoder_next(&r.encoder, lika_sim_now_us(&r.sim), &exchange);
        if (exchange.request != last && run != 0) {
            (void)sprintf(resets + strlen(resets), " %X%u", last >> 3 & 15, run);
            run = 0;
        }
        assert_true(run == 0 || exchange.wait_us >= 40);
        last = exchange.request;
        run += last == 0x7A || last == 0xDA;
        (void)rig_cycle(&r);
    }
    assert_no_violation(&r);
    return resets + (resets[0] != '\0');
}

TEST(panasonic_zero)
{
    rig_start(&r, &lika_sma21_jp_0005, NULL);
    assert_status(lika_job_preset(&r.job, 1), LIKA_ERR_RANGE);
    assert_ok(lika_job_preset(&r.job, 0));
    assert_status(lika_job_preset(&r.job, 0), LIKA_ERR_STATE);
    assert_string_equal(finish_resets(), "F10 B10");
    assert_ok(lika_job_status(&r.job));
    assert_int_equal(r.job.device, LIKA_DEVICE_CHANGED);
    assert_int_equal(r.rebased, 1);
    assert_position(&r, 0);
}

TEST(panasonic_zero_is_refused_in_motion)
{
    rig_start(&r, &lika_sma21_jp_0001, NULL);
    lika_sim_move(&r.sim, &(lika_sim_motion){.start = 5000, .speed = 1000});
    assert_ok(lika_job_preset(&r.job, 0));
    assert_string_equal(finish_resets(), "");
    assert_status(lika_job_status(&r.job), LIKA_ERR_MOVING);

    for (int cancel = 0; cancel < 2; cancel++) {
        lika_sim_rest(&r.sim, 5000);
        assert_ok(lika_job_preset(&r.job, 0));
        until_phase(LIKA_PHASE_SAVING);
        rig_cycles(&r, 8);
        cancel ? lika_job_cancel(&r.job) : lika_sim_rest(&r.sim, 5005);
        assert_string_equal(finish_resets(), "F1");
        assert_status(lika_job_status(&r.job), cancel ? LIKA_ERR_CANCELLED : LIKA_ERR_MOVING);
        assert_int_equal(r.job.device, LIKA_DEVICE_UNCHANGED);
        assert_position(&r, cancel ? 5000 : 5005);
    }
}

TEST(a_lost_request_starts_the_ten_again_unless_it_was_the_last)
{
    for (uint32_t after = 8; after < 10; after++) {
        rig_start(&r, &lika_sma21_jp_0001, NULL);
        assert_ok(lika_job_preset(&r.job, 0));
        until_phase(LIKA_PHASE_SAVING);
        rig_inject(&r, (lika_sim_fault){.kind = LIKA_SIM_CUT_CABLE, .after = after});
        assert_string_equal(finish_resets(), after == 8 ? "F9 F10 B10" : "F10");
        assert_status(lika_job_status(&r.job), after == 8 ? LIKA_OK : LIKA_ERR_OUTCOME_UNKNOWN);
        assert_position(&r, after == 8 ? 0 : 1234);
    }
}

TEST(panasonic_clear_errors)
{
    rig_start(&r, &lika_sma21_jp_0001, NULL);
    rig_inject(&r, (lika_sim_fault){.kind = LIKA_SIM_ERROR});
    rig_cycles(&r, 2);
    assert_status(rig_run(&r, lika_job_preset(&r.job, 0)), LIKA_ERR_DEVICE);
    assert_ok(lika_job_clear_errors(&r.job));
    assert_string_equal(finish_resets(), "B10 B10");
    assert_ok(lika_job_status(&r.job));
    assert_int_equal(r.rebased, 0);
    assert_position(&r, 1234);

    rig_inject(&r, (lika_sim_fault){.kind = LIKA_SIM_ERROR, .frames = LIKA_SIM_FOREVER});
    assert_ok(lika_job_clear_errors(&r.job));
    assert_string_equal(finish_resets(), "B10 B10 B10");
    assert_status(lika_job_status(&r.job), LIKA_ERR_DEVICE);
}

/* Only the reply to ID 5 has a sign. */
TEST(a_long_position_never_turns_into_a_short_one)
{
    lika_diagnosis diagnosis;
    lika_identity identity;

    rig_start(&r, &lika_sma21_jp_0001, &(rig_options){.encoder.long_position = true});
    assert_ok(rig_run(&r, lika_job_preset(&r.job, 0)));
    lika_sim_rest(&r.sim, 1200);
    for (int at = 0; at < 4; at++) {
        assert_position(&r, -34);
        assert_ok(at == 0   ? lika_job_diagnose(&r.job, &diagnosis)
                  : at == 1 ? lika_job_identify(&r.job, &identity)
                  : at == 2 ? lika_job_clear_errors(&r.job)
                            : lika_job_preset(&r.job, 0));
        while (lika_job_status(&r.job) == LIKA_PENDING) {
            assert_true(rig_cycle(&r) != LIKA_OK || r.reading.counts == -34);
        }
        assert_ok(lika_job_status(&r.job));
    }
    assert_position(&r, 0);
    assert_true(r.reading.flags & LIKA_READING_REBASED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_physical_zero_goes_through_its_phases),
        cmocka_unit_test(its_failure_bit_is_reported),
        cmocka_unit_test(it_ends_on_a_timeout_a_cancellation_or_a_power_cut),
        cmocka_unit_test(it_needs_an_asc85_with_clear_flags),
        cmocka_unit_test(panasonic_zero),
        cmocka_unit_test(panasonic_zero_is_refused_in_motion),
        cmocka_unit_test(a_lost_request_starts_the_ten_again_unless_it_was_the_last),
        cmocka_unit_test(panasonic_clear_errors),
        cmocka_unit_test(a_long_position_never_turns_into_a_short_one),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
