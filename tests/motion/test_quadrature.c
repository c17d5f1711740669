/* AB levels and hardware counters. */
#include <lika/quadrature.h>

#include "check.h"
#include "random.h"

/* A and B through one period in which A leads. */
static const bool levels[4][2] = {{false, false}, {true, false}, {true, true}, {false, true}};

static lika_status init(const lika_model *model, uint32_t sample_hz, uint_least8_t counter_bits)
{
    lika_quadrature quadrature;
    lika_quadrature_config config = {.sample_hz = sample_hz, .counter_bits = counter_bits};

    return lika_quadrature_init(&quadrature, model, &config);
}

TEST(all_sixteen_transitions)
{
    static const int counts[4] = {0, 1, 0, -1};

    for (unsigned from = 0; from < 4; from++) {
        for (unsigned ahead = 0; ahead < 4; ahead++) {
            const bool *to = levels[(from + ahead) % 4];
            const bool *next = levels[(from + ahead + 1) % 4];
            lika_quadrature ab;

            assert_ok(lika_quadrature_init(&ab, &lika_sma21_g1_0050, NULL));
            assert_ok(lika_quadrature_sample(&ab, levels[from][0], levels[from][1]));
            assert_int_equal(ab.counts, 0);
            assert_status(lika_quadrature_sample(&ab, to[0], to[1]),
                          ahead == 2 ? LIKA_ERR_IMPLAUSIBLE : LIKA_OK);
            assert_int_equal(ab.counts, counts[ahead]);
            assert_ok(lika_quadrature_sample(&ab, next[0], next[1]));
            assert_int_equal(ab.counts, counts[ahead] + 1);
            assert_int_equal(ab.illegal_steps, ahead == 2);
        }
    }
}

TEST(counters_of_every_width_extend)
{
    uint64_t seed = 5;

    for (uint_least8_t bits = 2; bits <= 32; bits++) {
        int64_t half = INT64_C(1) << (bits - 1);
        int64_t start = (int64_t)(random_next(&seed) >> 8);
        int64_t moved = 0;
        lika_quadrature ab;

        assert_ok(lika_quadrature_init(&ab, NULL, &(lika_quadrature_config){.counter_bits = bits}));
        for (unsigned n = 0; n < 2000; n++) {
            uint64_t above = random_next(&seed) << bits;

            assert_ok(lika_quadrature_extend(&ab, (uint32_t)((uint64_t)(start + moved) ^ above)));
            assert_int_equal(ab.counts, moved);
            if (n < 100) {
                moved += n < 30 ? half - 1 : 1 - half;
            } else {
                moved += (int64_t)(random_next(&seed) % (uint64_t)(2 * half - 1)) - (half - 1);
            }
        }
        assert_ok(lika_quadrature_extend(&ab, (uint32_t)(start + moved)));
        assert_status(lika_quadrature_extend(&ab, (uint32_t)(start + moved + half)),
                      LIKA_ERR_IMPLAUSIBLE);
        assert_int_equal(ab.counts, moved);
        assert_int_equal(ab.illegal_steps, 1);
    }
}

TEST(only_models_with_ab_outputs_are_taken)
{
    assert_ok(init(&lika_sma21_sc_0001, 0, 0));
    assert_status(init(&lika_sma21_gg_0001, 0, 0), LIKA_ERR_UNSUPPORTED);
    assert_status(init(&lika_asc85_sc, 0, 16), LIKA_ERR_UNSUPPORTED);
    assert_status(init(NULL, 0, 1), LIKA_ERR_ARGUMENT);
    assert_status(init(NULL, 0, 33), LIKA_ERR_ARGUMENT);
}

/* The manual gives 200 kHz of edges at 50 um, and 2320 kHz at 1 um. */
TEST(sampling_too_slow_for_the_model_is_refused)
{
    assert_ok(init(&lika_sma21_g1_0050, 200000, 0));
    assert_status(init(&lika_sma21_g1_0050, 199999, 0), LIKA_ERR_CLOCK);
    assert_ok(init(&lika_sma21_g1_0001, 71, 16));
    assert_status(init(&lika_sma21_g1_0001, 70, 16), LIKA_ERR_CLOCK);
    assert_ok(init(&lika_sma21_g1_0001, 1, 32));
    assert_ok(init(NULL, 1, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_sixteen_transitions),
        cmocka_unit_test(counters_of_every_width_extend),
        cmocka_unit_test(only_models_with_ab_outputs_are_taken),
        cmocka_unit_test(sampling_too_slow_for_the_model_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
