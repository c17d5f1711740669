/* Clock for a cable, shortest cycle, exact scale and tape. */
#include <lika/encoder.h>

#include "check.h"

TEST(the_ssi_clock_follows_the_cable_tables)
{
    static const struct {
        uint32_t cable_m, sma21_khz, asc85_khz, smla_khz;
    } rows[] = {
        {0, 1000, 4000, 2000}, {1, 400, 400, 500},    {49, 400, 400, 500},  {50, 300, 300, 500},
        {59, 300, 300, 500},   {60, 300, 300, 300},   {99, 300, 300, 300},  {100, 200, 200, 200},
        {199, 200, 200, 200},  {200, 100, 100, 100},  {399, 100, 100, 100}, {400, 0, 0, 0},
        {800, 0, 0, 0},        {UINT32_MAX, 0, 0, 0},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const uint32_t m = rows[i].cable_m;

        assert_int_equal(lika_model_max_clock_hz(&lika_sma21_gg_0001, m), rows[i].sma21_khz * 1000);
        assert_int_equal(lika_model_max_clock_hz(&lika_asc85_bg, m), rows[i].asc85_khz * 1000);
        assert_int_equal(lika_model_max_clock_hz(&lika_smla_bg_06, m), rows[i].smla_khz * 1000);
        assert_int_equal(lika_model_max_clock_hz(&lika_asc85_sc, m), 10000000);
        assert_int_equal(lika_model_max_clock_hz(&lika_sma21_jp_0005, m), 2500000);
    }
}

TEST(the_cable_table_stays_within_a_models_own_range)
{
    lika_limits limits = *lika_generic_ssi.limits;
    lika_model model = lika_generic_ssi;

    limits.min_clock_hz = 150000;
    limits.max_clock_hz = 250000;
    model.limits = &limits;
    assert_int_equal(lika_model_max_clock_hz(&model, 10), 250000);
    assert_int_equal(lika_model_max_clock_hz(&model, 150), 200000);
    assert_int_equal(lika_model_max_clock_hz(&model, 250), 0);
}

TEST(the_shortest_cycle_is_the_frame_and_the_pause)
{
    static const struct {
        const lika_model *model;
        uint32_t clock_hz, us;
    } rows[] = {
        {&lika_sma21_bg_0001, 1000000, 28 + 16}, {&lika_sma21_bg_0001, 300000, 94 + 16},
        {&lika_asc85_gg, 4000000, 7 + 12},       {&lika_smla_bg_06, 100000, 150 + 16},
        {&lika_sma21_sc_0001, 10000000, 4 + 16}, {&lika_sma21_sc_0050, 200000, 185 + 16},
        {&lika_asc85_sc, 10000000, 4 + 2},       {&lika_asc85_sc, 1000000, 38 + 4},
        {&lika_asc85_sc, 100000, 380 + 31},      {&lika_smla_i7_08, 1000000, 27 + 16},
        {&lika_smla_i7_08, 250063, 108 + 16},    {&lika_sma21_jp_0001, 2500000, 32 + 4},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_int_equal(lika_model_min_cycle_us(rows[i].model, rows[i].clock_hz), rows[i].us);
    }
}

TEST(an_adaptive_timeout_can_outlast_the_stated_pause)
{
    lika_limits limits = *lika_asc85_sc.limits;
    lika_model model = lika_asc85_sc;

    limits.pause_us = 16;
    model.limits = &limits;
    assert_int_equal(lika_model_min_cycle_us(&model, 100000), 380 + 31);
}

TEST(a_clock_that_the_model_cannot_take_has_no_cycle)
{
    for (size_t i = 0; lika_model_at(i) != NULL; i++) {
        const lika_model *model = lika_model_at(i);

        assert_int_equal(lika_model_min_cycle_us(model, 0), 0);
        assert_int_equal(lika_model_min_cycle_us(model, model->limits->min_clock_hz - 1), 0);
        assert_int_equal(lika_model_min_cycle_us(model, model->limits->max_clock_hz + 1), 0);
        assert_int_not_equal(lika_model_min_cycle_us(model, model->limits->default_clock_hz), 0);
    }
    /* Half a period would be as long as its 2 us timeout. */
    assert_int_equal(lika_model_min_cycle_us(&lika_smla_i7_08, 250000), 0);
}

TEST(the_encoder_refuses_the_same_clocks)
{
    for (uint32_t hz = 249990; hz < 250100; hz++) {
        const lika_encoder_config config = {.clock_hz = hz};
        lika_encoder encoder;

        assert_status(lika_encoder_init(&encoder, &lika_smla_i7_08, &config),
                      lika_model_min_cycle_us(&lika_smla_i7_08, hz) != 0 ? LIKA_OK
                                                                         : LIKA_ERR_CLOCK);
    }
}

TEST(only_the_smla_has_a_rounded_scale)
{
    for (size_t i = 0; lika_model_at(i) != NULL; i++) {
        const lika_model *model = lika_model_at(i);
        lika_scale exact;
        int64_t nm;

        lika_model_exact_scale(model, &exact);
        if (model->family == LIKA_FAMILY_SMLA) {
            assert_ok(lika_counts_to_nm(&exact, INT64_C(1) << model->resolution_bits, &nm));
            assert_int_equal(nm, 400000000);
        } else {
            assert_memory_equal(&exact, &model->scale, sizeof exact);
        }
    }
}

TEST(tape_lengths_are_the_manuals)
{
    static const struct {
        const lika_model *model;
        uint32_t travel_mm, tape_mm;
    } longest[] = {{&lika_sma21_sc_0001, 32749, 32820},
                   {&lika_sma21_jp_0001, 16339, 16410},
                   {&lika_smla_gg_08, 392, 400}};
    uint32_t mm;

    for (size_t i = 0; i < COUNT_OF(longest); i++) {
        assert_ok(lika_model_tape_mm(longest[i].model, longest[i].travel_mm, &mm));
        assert_status(lika_model_tape_mm(longest[i].model, longest[i].travel_mm + 1, &mm),
                      LIKA_ERR_RANGE);
        assert_int_equal(mm, longest[i].tape_mm);
    }
    assert_ok(lika_model_tape_mm(&lika_sma21_bg_0050, 5000, &mm));
    assert_int_equal(mm, 5071);
    assert_status(lika_model_tape_mm(&lika_sma21_bg_0050, UINT32_MAX, &mm), LIKA_ERR_RANGE);
    assert_status(lika_model_tape_mm(&lika_asc85_sc, 0, &mm), LIKA_ERR_UNSUPPORTED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ssi_clock_follows_the_cable_tables),
        cmocka_unit_test(the_cable_table_stays_within_a_models_own_range),
        cmocka_unit_test(the_shortest_cycle_is_the_frame_and_the_pause),
        cmocka_unit_test(an_adaptive_timeout_can_outlast_the_stated_pause),
        cmocka_unit_test(a_clock_that_the_model_cannot_take_has_no_cycle),
        cmocka_unit_test(the_encoder_refuses_the_same_clocks),
        cmocka_unit_test(only_the_smla_has_a_rounded_scale),
        cmocka_unit_test(tape_lengths_are_the_manuals),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
