/* The checksums, against published values and against shift registers. */
#include <lika/crc.h>

#include "check.h"
#include "fenced.h"
#include "random.h"
#include "reference.h"

TEST(crc6_of_a_real_frame)
{
    /* C0 00 86 74 05 DE: 422917, no error, no warning, and then 011110. */
    assert_int_equal(lika_crc6(422917 << 2 | 3), 0x1E);
    assert_int_equal(lika_crc6(0), 0x3F);
}

TEST(crc6_agrees_with_a_shift_register)
{
    uint64_t seed = 6;

    for (unsigned bit = 0; bit < 64; bit++) {
        for (unsigned round = 0; round < 300; round++) {
            const uint64_t bits = round == 0 ? UINT64_C(1) << bit : random_next(&seed) >> bit;

            assert_int_equal(lika_crc6(bits), ref_crc(6, bits, 64));
        }
    }
}

TEST(crc4_gives_the_values_in_ic_haus_notes)
{
    assert_int_equal(lika_crc4(0x400 | 0x00), 0x6);
    assert_int_equal(lika_crc4(0x400 | 0x60), 0xB);
    assert_int_equal(lika_crc4(0x48), 0x3);
    assert_int_equal(lika_crc4(0x44), 0x4);
    assert_int_equal(lika_crc4(0x00), 0xF);
    assert_int_equal(lika_crc4(0x1B), 0x4);
}

TEST(crc4_agrees_with_a_shift_register_on_every_input)
{
    for (unsigned bits = 0; bits <= 0xFFFF; bits++) {
        assert_int_equal(lika_crc4(bits), ref_crc(4, bits, 16));
    }
    assert_int_equal(lika_crc4(0x10048), lika_crc4(0x48));
}

TEST(crc8_gives_the_values_in_the_manual)
{
    assert_int_equal(lika_crc8((const uint8_t *)"\xA2\x00\x10\x32\x54\x00", 6), 0xD4);
    assert_int_equal(lika_crc8((const uint8_t *)"\x2A\x02\xDA\x04\x00\x43\x25\x00", 8), 0x90);
}

TEST(crc8_agrees_with_a_shift_register)
{
    uint64_t seed = 8;
    uint8_t bytes[20];

    for (size_t round = 0; round < 1000; round++) {
        const size_t size = round % sizeof bytes;

        fill_with_noise(bytes, sizeof bytes, &seed);
        assert_int_equal(lika_crc8(fenced_copy(bytes, 8 * size), size),
                         ref_panasonic_crc(bytes, size));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(crc6_of_a_real_frame),
        cmocka_unit_test(crc6_agrees_with_a_shift_register),
        cmocka_unit_test(crc4_gives_the_values_in_ic_haus_notes),
        cmocka_unit_test(crc4_agrees_with_a_shift_register_on_every_input),
        cmocka_unit_test(crc8_gives_the_values_in_the_manual),
        cmocka_unit_test(crc8_agrees_with_a_shift_register),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
