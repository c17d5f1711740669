/* Units, order codes and limits: known answers, then a digest over all the models. */
#include <lika/lika.h>

#include "expect.h"
#include "random.h"

typedef lika_status (*conversion)(const lika_scale *, int64_t, int64_t *);

static uint64_t seed = 2;

static void check_units(void)
{
    static const struct {
        conversion convert;
        const lika_model *model;
        int64_t from;
        int64_t to;
    } cases[] = {
        /* The manuals' worked examples. */
        {lika_counts_to_nm, &lika_sma21_bg_0050, 123, 6150000},
        {lika_counts_to_nm, &lika_sma21_bg_0001, 1569, 1569000},
        {lika_counts_to_nm, &lika_smla_gg_08, 71, 1732400},
        /* Beyond 16 and 32 bits, and rounding. */
        {lika_counts_to_nm, &lika_sma21_sc_0050, -1048575, -52428750000},
        {lika_nm_to_counts, &lika_sma21_sc_0002, 33554429000, 16777215},
        {lika_nm_to_counts, &lika_sma21_sc_0002, -2999, -1},
        {lika_counts_to_ndeg, &lika_asc85_sc, 8388608, 90000000000},
        {lika_counts_to_ndeg, &lika_asc85_sc, 33554431, 359999989271},
        {lika_ndeg_to_counts, &lika_asc85_sc, -3600000000000, -335544320},
    };
    const lika_scale cut = {.counts_per_turn = 3600, .first_count = 248};
    uint32_t fraction = 0;
    int64_t result = 0;

    expect_about("units");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        EXPECT_OK(cases[i].convert(&cases[i].model->scale, cases[i].from, &result));
        EXPECT(result, cases[i].to);
    }
    EXPECT(lika_counts_to_nm(&lika_smla_gg_08.scale, INT64_MIN, &result), LIKA_ERR_RANGE);
    EXPECT_OK(lika_counts_to_fraction(&cut, 248 + 2700, &fraction));
    EXPECT(fraction, 0xC0000000);
    EXPECT_OK(lika_fraction_to_counts(&cut, 0x40000000, &result));
    EXPECT(result, 248 + 900);
}

static void check_order_codes(void)
{
    static const struct {
        const char *text;
        const lika_model *model;
        uint32_t special;
        lika_code_field wrong;
    } cases[] = {
        {"SMA21-SC1-0001-L2", &lika_sma21_sc_0001, 0, LIKA_FIELD_NONE},
        {"sma21_g11_0050", &lika_sma21_g1_0050, 0, LIKA_FIELD_NONE},
        {"SMLA-GG-2-08/S123", &lika_smla_gg_08, 123, LIKA_FIELD_NONE},
        {"ASC85-25-00-SC1", &lika_asc85_sc, 0, LIKA_FIELD_NONE},
        {"SMA22-SC1-0001", NULL, 0, LIKA_FIELD_FAMILY},
        {"SMA21-SC1-0003", NULL, 0, LIKA_FIELD_RESOLUTION},
        /* 1 modulo 2^16. */
        {"SMA21-SC1-65537", NULL, 0, LIKA_FIELD_RESOLUTION},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        lika_order_code code;

        expect_about(cases[i].text);
        EXPECT(lika_model_parse(cases[i].text, &code) == LIKA_OK, cases[i].model != NULL);
        EXPECT_TRUE(code.model == cases[i].model);
        EXPECT(code.special, cases[i].special);
        EXPECT(code.wrong, cases[i].wrong);
    }
}

static void digest_units(const lika_scale *scale)
{
    static const conversion conversions[] = {lika_counts_to_nm, lika_nm_to_counts,
                                             lika_counts_to_ndeg, lika_ndeg_to_counts};
    const uint64_t bits = random_next(&seed);
    const int64_t value = (int64_t)(bits >> (1 + bits % 48)) * (bits & 0x100 ? -1 : 1);
    uint32_t fraction = 0;
    int64_t result = 0;

    for (size_t i = 0; i < COUNT_OF(conversions); i++) {
        digest_add(conversions[i](scale, value, &result));
        digest_add(result);
    }
    digest_add(lika_counts_to_fraction(scale, value, &fraction));
    digest_add(fraction);
    digest_add(lika_fraction_to_counts(scale, (uint32_t)bits, &result));
    digest_add(result);
    digest_add(lika_counts_to_arc_ndeg(scale, 1 + (uint32_t)(bits >> 40), value, &result));
    digest_add(result);
}

static void check_model(const lika_model *model)
{
    const uint32_t travel_mm = random_below(&seed, 70000);
    lika_order_code code;
    lika_scale scale;
    uint32_t tape_mm = 0;

    expect_about(model->name);
    EXPECT_OK(lika_model_parse(model->name, &code));
    EXPECT_TRUE(code.model == model);

    digest_add(lika_model_max_clock_hz(model, random_below(&seed, 500)));
    digest_add(lika_model_min_cycle_us(model, model->limits->min_clock_hz));
    digest_add(lika_model_min_cycle_us(model, model->limits->max_clock_hz));
    digest_add(lika_model_tape_mm(model, travel_mm, &tape_mm));
    digest_add(tape_mm);
    lika_model_exact_scale(model, &scale);
    for (int i = 0; i < 4; i++) {
        digest_units(&scale);
    }
}

int main(void)
{
    size_t count = 0;

    check_units();
    check_order_codes();
    for (; lika_model_at(count) != NULL; count++) {
        check_model(lika_model_at(count));
    }
    EXPECT(count, 37);
    digest_print("limits and units");
    return expect_finish();
}
