/* Every adaptor between the encoder's cycle and a simulated device that counts broken limits. */
#include <lika/lika.h>
#include <lika/sim.h>

#include "check.h"
#include "random.h"

typedef enum adaptor {
    GPIO,
    SPI,
    WAVE_4,
    WAVE_8,
    ADAPTORS
} adaptor;

typedef struct bench {
    const lika_model *model;
    lika_sim sim;
    lika_encoder encoder;
    lika_hal hal;
    lika_gpio_port gpio;
    lika_spi_port spi;
    lika_wave_port wave;
    lika_uart_port uart;
    uint8_t tx[LIKA_WAVE_BUFFER_SIZE(8)];
    uint8_t rx[LIKA_WAVE_BUFFER_SIZE(8)];
} bench;

/* For Panasonic, `kind` chooses among the four mixes of echo and driver enable. */
static bench *connect(const lika_model *model, int kind, uint32_t clock_hz,
                      const lika_sim_config *cable)
{
    static bench b;
    const lika_encoder_config config = {.clock_hz = clock_hz};

    b.model = model;
    assert_ok(lika_sim_init(&b.sim, model, cable));
    assert_ok(lika_encoder_init(&b.encoder, model, &config));
    if (model->protocol == LIKA_PROTOCOL_PANASONIC) {
        lika_sim_uart_port(&b.sim, &b.uart, (kind & 1) != 0, (kind & 2) != 0);
        assert_ok(lika_hal_from_uart(&b.hal, &b.uart));
    } else if (kind == GPIO) {
        lika_sim_gpio_port(&b.sim, &b.gpio);
        assert_ok(lika_hal_from_gpio(&b.hal, &b.gpio));
    } else if (kind == SPI) {
        lika_sim_spi_port(&b.sim, &b.spi);
        assert_ok(lika_hal_from_spi(&b.hal, &b.spi));
    } else {
        const unsigned oversampling = kind == WAVE_4 ? 4 : 8;

        lika_sim_wave_port(&b.sim, &b.wave, b.tx, b.rx, LIKA_WAVE_BUFFER_SIZE(oversampling));
        b.wave.oversampling = oversampling;
        assert_ok(lika_hal_from_wave(&b.hal, &b.wave));
    }
    return &b;
}

static void check_no_violation(const bench *b)
{
    for (int kind = 0; kind < LIKA_SIM_VIOLATION_KINDS; kind++) {
        if (b->sim.violations[kind] != 0) {
            fail_msg("%s: %s", b->model->name, lika_sim_violation_name((lika_sim_violation)kind));
        }
    }
}

static void check_reads(bench *b, int64_t counts, int reads)
{
    lika_reading reading;

    lika_sim_rest(&b->sim, counts);
    lika_sim_advance(&b->sim, 100000);
    for (int i = 0; i < reads; i++) {
        assert_ok(lika_read(&b->encoder, &b->hal, &reading));
        assert_int_equal(reading.counts, counts);
    }
    check_no_violation(b);
}

TEST(biss_at_10_mhz_at_every_phase_of_100_m_and_up_to_the_longest_delay)
{
    for (int kind = 0; kind < ADAPTORS; kind++) {
        for (uint32_t ns = 940; ns <= 40000; ns += ns < 1060 ? 3U : 3894U) {
            const lika_sim_config cable = {.line_delay_ns = ns, .ack_jitter = true, .seed = ns};

            check_reads(connect(&lika_asc85_sc, kind, 10000000, &cable), 0x1A5C3E7, 8);
        }
    }
}

TEST(ssi_at_each_row_of_the_cable_table)
{
    static const uint32_t lengths_m[] = {59, 99, 199, 399};

    for (int kind = 0; kind < ADAPTORS; kind++) {
        for (size_t i = 0; i < COUNT_OF(lengths_m); i++) {
            const lika_sim_config cable = {.line_delay_ns = 10 * lengths_m[i]};
            const uint32_t clock_hz = lika_model_max_clock_hz(&lika_smla_gg_08, lengths_m[i]);

            check_reads(connect(&lika_smla_gg_08, kind, clock_hz, &cable), 0x2B69, 2);
        }
    }
}

TEST(a_preset_goes_through_every_adaptor)
{
    const lika_model *models[] = {&lika_asc85_sc, &lika_sma21_sc_0010, &lika_smla_i7_08};
    const lika_sim_config cable = {.line_delay_ns = 1030};

    for (size_t i = 0; i < COUNT_OF(models); i++) {
        for (int k = 0; k < 2 * ADAPTORS; k++) {
            bench *b = connect(models[i], k / 2, k % 2 ? 300000 : 10000000, &cable);
            lika_reading reading;
            lika_job job;

            check_reads(b, 5000, 1);
            lika_job_init(&job, &b->encoder, NULL);
            assert_ok(lika_job_preset(&job, 1234));
            assert_ok(lika_run(&job, &b->hal));
            assert_ok(lika_read(&b->encoder, &b->hal, &reading));
            assert_int_equal(reading.counts, 1234);
            check_no_violation(b);
        }
    }
}

TEST(a_dead_line_is_no_device_and_the_next_good_frame_is_read)
{
    const lika_model *models[] = {&lika_asc85_bg, &lika_asc85_sc, &lika_sma21_jp_0001};

    for (size_t i = 0; i < COUNT_OF(models); i++) {
        for (int k = 0; k < 2 * ADAPTORS; k++) {
            const lika_sim_fault fault = {.kind = k % 2 ? LIKA_SIM_STUCK_LOW : LIKA_SIM_CUT_CABLE};
            bench *b = connect(models[i], k / 2, 0, NULL);
            lika_reading reading;

            check_reads(b, 77, 1);
            assert_ok(lika_sim_inject(&b->sim, &fault));
            assert_status(lika_read(&b->encoder, &b->hal, &reading), LIKA_ERR_NO_DEVICE);
            check_reads(b, 78, 1);
        }
    }
}

static struct {
    void (*set_clock)(void *context, bool high);
    unsigned edges_left;
    uint32_t ns;
} interrupt;

static void set_clock_interrupted(void *context, bool high)
{
    if (interrupt.edges_left-- == 0) {
        lika_sim_advance(context, interrupt.ns);
    }
    interrupt.set_clock(context, high);
}

TEST(an_interrupted_gpio_read_is_right_or_reported)
{
    const lika_model *models[] = {&lika_sma21_bg_0001, &lika_asc85_gg, &lika_asc85_sc,
                                  &lika_smla_i7_08};
    uint64_t seed = 4;

    for (unsigned i = 0; i < 2000; i++) {
        const lika_model *model = models[i % COUNT_OF(models)];
        const uint32_t counts = random_below(&seed, UINT32_C(1) << model->resolution_bits);
        bench *b = connect(model, GPIO, 300000 + random_below(&seed, 700000), NULL);
        lika_reading reading;

        check_reads(b, counts, 1);
        interrupt.set_clock = b->gpio.set_clock;
        interrupt.edges_left = random_below(&seed, 54);
        interrupt.ns = 2000 + random_below(&seed, 14000);
        b->gpio.set_clock = set_clock_interrupted;
        const lika_status status = lika_read(&b->encoder, &b->hal, &reading);

        if (status != LIKA_ERR_TIMING) {
            assert_ok(status);
            assert_int_equal(reading.counts, counts);
        }
        assert_ok(lika_read(&b->encoder, &b->hal, &reading));
        assert_int_equal(reading.counts, counts);
    }
}

static void delay_with_overhead(void *context, uint32_t ns)
{
    lika_sim_advance(context, ns + 1500U);
}

TEST(a_gpio_clock_far_slower_than_asked_still_reads_and_presets)
{
    bench *b = connect(&lika_asc85_sc, GPIO, 1000000, NULL);
    lika_job job;

    b->gpio.delay_ns = delay_with_overhead;
    check_reads(b, 5000, 5);
    lika_job_init(&job, &b->encoder, NULL);
    assert_ok(lika_job_preset(&job, 5000));
    assert_ok(lika_run(&job, &b->hal));
    check_reads(b, 6000, 5);
}

TEST(the_encoder_cycles_within_10_us_of_the_shortest_cycle)
{
    for (size_t i = 0; lika_model_at(i) != NULL; i++) {
        const lika_model *model = lika_model_at(i);
        const uint32_t clock_hz = model->limits->default_clock_hz;
        const uint64_t shortest_us = lika_model_min_cycle_us(model, clock_hz);
        bench *b = connect(model, GPIO, clock_hz, NULL);
        lika_reading reading;

        check_reads(b, 1, 1);
        const uint64_t began_ns = b->sim.now_ns;

        for (int reads = 0; reads < 10; reads++) {
            assert_ok(lika_read(&b->encoder, &b->hal, &reading));
        }
        assert_in_range((b->sim.now_ns - began_ns) / 10000, shortest_us, shortest_us + 10);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(biss_at_10_mhz_at_every_phase_of_100_m_and_up_to_the_longest_delay),
        cmocka_unit_test(ssi_at_each_row_of_the_cable_table),
        cmocka_unit_test(a_preset_goes_through_every_adaptor),
        cmocka_unit_test(a_dead_line_is_no_device_and_the_next_good_frame_is_read),
        cmocka_unit_test(an_interrupted_gpio_read_is_right_or_reported),
        cmocka_unit_test(a_gpio_clock_far_slower_than_asked_still_reads_and_presets),
        cmocka_unit_test(the_encoder_cycles_within_10_us_of_the_shortest_cycle),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
