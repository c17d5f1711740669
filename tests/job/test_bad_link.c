/* Jobs on a link that is gone, or that keeps coming and going. */
#include "rig.h"

static rig r;

/* Cuts one frame each time that the device has taken `write`, until the job ends. */
static lika_status cut_after_each(const char *write, unsigned frames_later)
{
    for (unsigned cycles = 0; lika_job_status(&r.job) == LIKA_PENDING; cycles++) {
        assert_true(cycles < RIG_HANG);
        if (strstr(r.writes, write) != NULL) {
            rig_forget(&r);
            rig_inject(&r, (lika_sim_fault){.kind = LIKA_SIM_CUT_CABLE, .after = frames_later});
        }
        (void)rig_cycle(&r);
    }
    return lika_job_status(&r.job);
}

TEST(a_job_that_waits_for_the_link_can_be_cancelled)
{
    lika_diagnosis diagnosis;

    rig_start(&r, &lika_smla_gg_08, NULL);
    rig_inject(&r, (lika_sim_fault){.kind = LIKA_SIM_CUT_CABLE, .frames = LIKA_SIM_FOREVER});
    assert_ok(lika_job_diagnose(&r.job, &diagnosis));
    rig_cycles(&r, 10);
    assert_status(lika_job_status(&r.job), LIKA_PENDING);
    lika_job_cancel(&r.job);
    rig_cycles(&r, 1);
    assert_status(lika_job_status(&r.job), LIKA_ERR_CANCELLED);
}

TEST(a_raw_command_followed_by_silence_has_an_unknown_outcome)
{
    const uint_least8_t save = 0x01;

    rig_start(&r, &lika_asc85_sc, NULL);
    assert_ok(lika_job_write_registers(&r.job, 0x48, &save, 1));
    rig_until_write(&r, "48=01");
    rig_inject(&r, (lika_sim_fault){.kind = LIKA_SIM_CUT_CABLE, .after = 20});
    assert_status(rig_finish(&r), LIKA_ERR_OUTCOME_UNKNOWN);
    assert_string_equal(r.writes, "48=01");
    assert_int_equal(r.job.device, LIKA_DEVICE_UNKNOWN);
}

TEST(memory_is_not_written_while_the_bank_may_have_been_lost)
{
    const uint_least8_t byte = 0x5A;

    rig_start(&r, &lika_asc85_sc, NULL);
    assert_ok(lika_job_write_memory(&r.job, 0, &byte, 1));
    assert_status(cut_after_each("40=02", 20), LIKA_ERR_NO_DEVICE);
    assert_int_equal(r.job.done, 0);
    assert_int_equal(r.memory[0], 0);
    assert_no_violation(&r);
}

TEST(settings_are_not_saved_while_the_link_keeps_dropping)
{
    rig_start(&r, &lika_asc85_sc, NULL);
    const lika_sim_settings saved = r.sim.saved;

    assert_ok(lika_job_configure(&r.job, &(lika_settings){.inverted = true}, LIKA_SET_DIRECTION));
    rig_until_write(&r, "49=60");
    for (unsigned cycles = 0; lika_job_status(&r.job) == LIKA_PENDING; cycles++) {
        assert_true(cycles < RIG_HANG);
        if (cycles % 300 == 20) {
            rig_inject(&r, (lika_sim_fault){.kind = LIKA_SIM_CUT_CABLE});
        }
        (void)rig_cycle(&r);
    }
    assert_status(lika_job_status(&r.job), LIKA_ERR_NO_DEVICE);
    assert_int_equal(r.job.device, LIKA_DEVICE_UNSAVED);
    assert_null(strstr(r.writes, "48="));
    assert_true(rig_same_settings(&r.sim.saved, &saved));
}

TEST(every_cycle_of_a_job_is_counted)
{
    uint32_t counted = 0;

    rig_start(&r, &lika_asc85_sc, NULL);
    assert_ok(rig_run(&r, lika_job_preset(&r.job, 5)));
    for (int status = LIKA_OK; status <= LIKA_UNSETTLED; status++) {
        counted += lika_encoder_tally(&r.encoder, (lika_status)status);
    }
    assert_int_equal(counted, r.cycles);
    assert_true(r.withheld > 0);
    assert_int_equal(lika_encoder_tally(&r.encoder, LIKA_UNSETTLED), r.withheld);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_job_that_waits_for_the_link_can_be_cancelled),
        cmocka_unit_test(a_raw_command_followed_by_silence_has_an_unknown_outcome),
        cmocka_unit_test(memory_is_not_written_while_the_bank_may_have_been_lost),
        cmocka_unit_test(settings_are_not_saved_while_the_link_keeps_dropping),
        cmocka_unit_test(every_cycle_of_a_job_is_counted),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
