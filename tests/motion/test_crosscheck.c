/* The absolute position against an incremental one. */
#include <math.h>

#include <lika/crosscheck.h>

#include "check.h"
#include "random.h"

TEST(drift_past_the_tolerance_is_reported_at_any_ratio)
{
    static const uint32_t ratios[][2] = {{0, 0}, {8192, 65536}, {8192, 4}, {3600, 1U << 28}};
    uint64_t seed = 7;

    for (unsigned n = 0; n < 400; n++) {
        const uint32_t *ratio = ratios[n % COUNT_OF(ratios)];
        lika_crosscheck_config config = {random_below(&seed, 20), ratio[0], ratio[1], n % 3 == 0};
        double per_step = (ratio[0] != 0 ? (double)ratio[0] / ratio[1] : 1) * (n % 3 == 0 ? -1 : 1);
        int64_t counts = (int64_t)random_next(&seed) / 4;
        int64_t steps = (int64_t)random_next(&seed) / 4;
        int64_t moved = (int64_t)(random_next(&seed) >> 28) - (INT64_C(1) << 35);
        double exact = (double)moved * per_step;
        lika_crosscheck check = {0};

        assert_status(lika_crosscheck_update(&check, &config, counts, steps), LIKA_PENDING);
        for (int64_t error = -25; error <= 25; error++) {
            int64_t seen = llround(exact) + error;

            assert_status(lika_crosscheck_update(&check, &config, counts + seen, steps + moved),
                          fabs((double)seen - exact) <= config.tolerance_counts
                              ? LIKA_OK
                              : LIKA_ERR_IMPLAUSIBLE);
        }
    }
}

TEST(a_slow_drift_adds_up)
{
    const lika_crosscheck_config config = {.tolerance_counts = 3};
    lika_crosscheck check = {0};

    assert_status(lika_crosscheck_update(&check, &config, 500, 0), LIKA_PENDING);
    for (int64_t n = 1; n < 10; n++) {
        assert_status(lika_crosscheck_update(&check, &config, 500 + 100 * n, 99 * n),
                      n <= 3 ? LIKA_OK : LIKA_ERR_IMPLAUSIBLE);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(drift_past_the_tolerance_is_reported_at_any_ratio),
        cmocka_unit_test(a_slow_drift_adds_up),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
