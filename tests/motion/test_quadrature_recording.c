/* A quadrature recording from sigrok's public dumps. */
#include <stdio.h>
#include <stdlib.h>

#include <lika/quadrature.h>
#include <zip.h>

#include "check.h"

TEST(a_sine_of_127_counts)
{
    const char *folder = getenv("LIKA_CAPTURES");
    char path[4096];
    zip_t *archive;
    zip_file_t *samples;
    unsigned char block[4096];
    zip_int64_t size;
    lika_quadrature ab;
    int64_t lowest = 0;
    int64_t highest = 0;
    unsigned steps = 0;

    if (folder == NULL || folder[0] == '\0') {
        exit(77); /* What Meson reports as a skip. */
    }
    assert_in_range(snprintf(path, sizeof path, "%s/quadrature_rotary-sin.sr", folder), 1,
                    sizeof path - 1);
    archive = zip_open(path, ZIP_RDONLY, NULL);
    assert_non_null(archive);
    samples = zip_fopen(archive, "logic-1-1", 0);
    assert_non_null(samples);

    assert_ok(lika_quadrature_init(&ab, NULL, NULL));
    while ((size = zip_fread(samples, block, sizeof block)) > 0) {
        for (zip_int64_t i = 0; i < size; i++) {
            int64_t before = ab.counts;

            (void)!lika_quadrature_sample(&ab, (block[i] & 1) != 0, (block[i] & 2) != 0);
            steps += ab.counts != before;
            lowest = ab.counts < lowest ? ab.counts : lowest;
            highest = ab.counts > highest ? ab.counts : highest;
        }
    }
    assert_int_equal(size, 0);
    zip_fclose(samples);
    zip_discard(archive);

    assert_int_equal(steps, 1016);
    assert_int_equal(ab.illegal_steps, 0);
    assert_int_equal(lowest, -127);
    assert_int_equal(highest, 127);
    assert_int_equal(ab.counts, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sine_of_127_counts),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
