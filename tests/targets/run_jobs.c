/* The driver against the simulator: jobs on each family, whose registers differ in byte order. */
#include "link.h"

static lika_job job;

static void start(const lika_model *model, const lika_sim_config *device, int64_t physical)
{
    const lika_job_config config = {.sequential = true};

    link_start(model, device, 0);
    lika_sim_rest(&sim, physical);
    lika_job_init(&job, &encoder, &config);
}

/* Slow cycles spend few frames on the waits, which keeps the AVR's run short. */
static lika_status finish(lika_status started)
{
    lika_reading reading;

    EXPECT_OK(started);
    while (lika_job_status(&job) == LIKA_PENDING) {
        lika_sim_advance(&sim, 400000);
        if (lika_read(&encoder, &hal, &reading) == LIKA_OK &&
            reading.counts != sim.latched.counts) {
            EXPECT(reading.counts, sim.latched.counts);
        }
    }
    link_finish();
    return lika_job_status(&job);
}

static void check_sma21(void)
{
    const lika_sim_config device = {.sequential = true, .serial = 0x17230ABC};
    lika_identity identity;

    start(&lika_sma21_sc_0002, &device, 5000000);
    EXPECT_OK(lika_encoder_init(&encoder, &lika_generic_biss, NULL));
    EXPECT_OK(finish(lika_job_identify(&job, &identity)));
    EXPECT_TRUE(identity.model == &lika_sma21_sc_0002);
    EXPECT(identity.serial, 0x17230ABC);
    EXPECT(identity.maker, 0x4C69);

    EXPECT_OK(finish(lika_job_preset(&job, 0x123456)));
    EXPECT(link_read(), 0x123456);
    EXPECT(lika_sim_peek(&sim, 0x51, true), 0x12);
    EXPECT(lika_sim_peek(&sim, 0x53, true), 0x56);
}

static void check_asc85(void)
{
    static uint_least8_t memory[LIKA_SIM_MEMORY_SIZE];
    static const uint_least8_t note[] = {0xA5, 0x81};
    const lika_sim_config device = {.sequential = true, .memory = memory};
    const lika_settings settings = {.counts_per_turn = 360000, .offset = 82144, .gray = true};
    const lika_sim_fault fault = {
        .kind = LIKA_SIM_ERROR,
        .frames = LIKA_SIM_FOREVER,
        .value = UINT32_C(0x40020204),
    };
    lika_diagnosis diagnosis;

    start(&lika_asc85_sc, &device, 8388608);
    EXPECT_OK(finish(lika_job_configure(
        &job, &settings, LIKA_SET_CODE | LIKA_SET_COUNTS_PER_TURN | LIKA_SET_OFFSET)));
    EXPECT(link_read(), 90000 + 82144);
    EXPECT(sim.saved.counts_per_turn, 360000);

    EXPECT_OK(finish(lika_job_write_memory(&job, 831, note, sizeof note)));
    EXPECT(memory[831], 0xA5);
    EXPECT(memory[832], 0x81);

    EXPECT_OK(lika_sim_inject(&sim, &fault));
    EXPECT_OK(finish(lika_job_diagnose(&job, &diagnosis)));
    EXPECT(diagnosis.faults, fault.value);
}

static void check_smla(void)
{
    const lika_sim_fault fault = {
        .kind = LIKA_SIM_DROP_WRITE,
        .frames = LIKA_SIM_FOREVER,
        .value = 0x13,
    };

    /* The manual's example. */
    start(&lika_smla_i7_08, NULL, 3000);
    EXPECT_OK(finish(lika_job_preset(&job, 10000)));
    EXPECT(link_read(), 10000);
    EXPECT(lika_sim_peek(&sim, 0x12, true), 0x40);
    EXPECT(lika_sim_peek(&sim, 0x13, true), 0x9C);

    EXPECT_OK(lika_sim_inject(&sim, &fault));
    EXPECT(finish(lika_job_preset(&job, 77)), LIKA_ERR_VERIFY);
    EXPECT(job.device, LIKA_DEVICE_RESTORED);
    EXPECT(link_read(), 10000);
}

static void check_panasonic(void)
{
    start(&lika_sma21_jp_0001, NULL, 0x543210);
    EXPECT(link_read(), 0x543210);
    EXPECT_OK(lika_job_preset(&job, 0));
    EXPECT_OK(lika_run(&job, &hal));
    EXPECT(link_read(), 0);
    link_finish();
}

int main(void)
{
    check_sma21();
    check_asc85();
    check_smla();
    check_panasonic();
    digest_print("frames and times");
    return expect_finish();
}
