/* SSI in both directions, over layouts of every kind. */
#include <string.h>

#include "check.h"
#include "fenced.h"
#include "random.h"
#include "reference.h"

#define ROUNDS 30000

static uint8_t seldom_more_than_0(uint64_t *seed, uint32_t bound)
{
    return random_below(seed, 2) == 0 ? 0 : (uint8_t)random_below(seed, bound);
}

/* Valid or nearly so. */
static lika_ssi_layout any_layout(uint64_t *seed)
{
    lika_ssi_layout layout;

    layout.position_bits = (uint8_t)random_below(seed, 65);
    layout.options = (uint8_t)random_below(seed, 66);
    layout.lead_bits = seldom_more_than_0(seed, 40);
    layout.trail_bits = seldom_more_than_0(seed, 40);
    layout.status_bits = seldom_more_than_0(seed, 10);
    layout.error_mask = (uint8_t)random_below(seed, 1U << layout.status_bits);
    layout.warning_mask = (uint8_t)random_below(seed, 1U << layout.status_bits);
    layout.active_low_mask = (uint8_t)random_below(seed, 1U << layout.status_bits);
    layout.warning_mask &= (uint8_t)~layout.error_mask;
    return layout;
}

static lika_ssi_layout any_valid_layout(uint64_t *seed)
{
    lika_ssi_layout layout = any_layout(seed);

    while (ref_ssi_word_bits(&layout) == 0) {
        layout = any_layout(seed);
    }
    return layout;
}

/* Noise, with the idle bit, the padding, the parity and the low bit made right. */
static void any_frame(const lika_ssi_layout *layout, uint8_t rx[10], uint64_t *seed)
{
    const unsigned word_bits = ref_ssi_word_bits(layout);
    lika_reading reading;
    size_t at = 0;

    fill_with_noise(rx, 10, seed);
    ref_put(rx, &at, 1, 1);
    ref_put(rx, &at, 0, layout->lead_bits);
    at += layout->position_bits;
    ref_put(rx, &at, 0, layout->trail_bits);
    at = 1 + word_bits;
    ref_put(rx, &at, 0, !ref_ssi_has(layout, LIKA_SSI_NO_STOP_BIT));
    if (ref_ssi_decode(layout, rx, 80, &reading) == LIKA_ERR_CRC) {
        ref_flip(rx, word_bits);
    }
}

static void assert_agrees(const lika_ssi_layout *layout, const uint8_t *rx, size_t rx_bits)
{
    size_t at = 1;

    assert_true(ref_ssi_agrees(layout, fenced_copy(rx, rx_bits), rx_bits));
    assert_true(ref_ssi_word_agrees(layout, ref_take(rx, &at, ref_ssi_word_bits(layout))));
}

TEST(layouts_are_judged_as_the_reference_does)
{
    uint64_t seed = 1;

    for (unsigned round = 0; round < 4 * ROUNDS; round++) {
        lika_ssi_layout layout = any_layout(&seed);
        uint8_t rx[10];

        if (round % 2 == 0) {
            ref_flip((uint8_t *)&layout, random_below(&seed, 8 * sizeof layout));
        }
        fill_with_noise(rx, sizeof rx, &seed);
        assert_int_equal(lika_ssi_word_bits(&layout), ref_ssi_word_bits(&layout));
        assert_agrees(&layout, rx, 80);
    }
}

TEST(frames_whole_cut_short_and_with_a_flipped_bit)
{
    uint64_t seed = 2;

    for (unsigned round = 0; round < ROUNDS; round++) {
        const lika_ssi_layout layout = any_valid_layout(&seed);
        const unsigned word_bits = ref_ssi_word_bits(&layout);
        uint8_t rx[10];

        any_frame(&layout, rx, &seed);
        for (size_t rx_bits = word_bits; rx_bits <= word_bits + 3; rx_bits++) {
            assert_agrees(&layout, rx, rx_bits);
        }
        assert_agrees(&layout, rx, 0);
        ref_flip(rx, random_below(&seed, word_bits + 2));
        assert_agrees(&layout, rx, 80);
        assert_true(ref_ssi_word_agrees(&layout, UINT64_C(1) << random_below(&seed, 64)));
    }
}

TEST(a_stuck_line_and_one_that_moves_for_a_bit)
{
    uint64_t seed = 3;

    for (unsigned round = 0; round < 400; round++) {
        const lika_ssi_layout layout = any_valid_layout(&seed);
        uint8_t rx[10];

        for (size_t bit = 0; bit < 66; bit++) {
            memset(rx, round % 2 == 0 ? 0x00 : 0xFF, sizeof rx);
            ref_flip(rx, bit);
            assert_agrees(&layout, rx, 80);
        }
    }
}

TEST(the_encoder_gives_frames_that_the_reference_reads_back)
{
    uint64_t seed = 4;

    for (unsigned round = 0; round < ROUNDS; round++) {
        const lika_ssi_layout layout = any_valid_layout(&seed);
        const unsigned word_bits = ref_ssi_word_bits(&layout);
        const size_t bits = 2 + word_bits - ref_ssi_has(&layout, LIKA_SSI_NO_STOP_BIT);
        const size_t tx_bits = bits + random_below(&seed, 12);
        const unsigned flagged = layout.error_mask | layout.warning_mask;
        lika_reading sent;
        lika_reading found;
        uint8_t noise[10];
        uint64_t word;
        size_t at = 1;

        any_frame(&layout, noise, &seed);

        const lika_status status = ref_ssi_decode(&layout, noise, 80, &sent);
        uint8_t *tx = fenced_copy(noise, tx_bits);

        /* The flags overrule these, and the rest lie outside the field. */
        sent.alarms ^= (uint16_t)(flagged | ~0U << layout.status_bits);
        assert_status(lika_ssi_encode(&layout, &sent, tx, bits - 1), LIKA_ERR_TRUNCATED);
        assert_ok(lika_ssi_encode(&layout, &sent, tx, tx_bits));
        assert_ok(lika_ssi_encode_word(&layout, &sent, &word));

        assert_status(ref_ssi_decode(&layout, tx, tx_bits, &found), status);
        assert_int_equal(found.counts, sent.counts);
        assert_int_equal(found.flags, sent.flags);
        assert_int_equal(found.alarms & ~flagged,
                         sent.alarms & ~flagged & ((1U << layout.status_bits) - 1));
        assert_int_equal(ref_take(tx, &at, word_bits), word);
        assert_int_equal(ref_skip(tx, at, tx_bits, 0), tx_bits);
    }
}

TEST(the_encoder_gives_the_manuals_example)
{
    const lika_ssi_layout smla = {14, LIKA_SSI_GRAY, 0, 0, 1, 1, 0, 1};
    uint8_t tx[3];

    assert_ok(lika_ssi_encode(&smla, &(lika_reading){.counts = 71}, tx, 24));
    assert_memory_equal(tx, "\x80\xC9\x00", 3);
}

TEST(the_encoder_refuses_what_does_not_fit)
{
    const lika_ssi_layout widest = {.position_bits = 63};
    const lika_ssi_layout byte = {.position_bits = 8, .options = LIKA_SSI_SIGNED};
    uint8_t tx[9];

    assert_ok(lika_ssi_encode(&widest, &(lika_reading){.counts = INT64_MAX}, tx, 65));
    assert_status(lika_ssi_encode(&widest, &(lika_reading){.counts = -1}, tx, 65), LIKA_ERR_RANGE);
    assert_ok(lika_ssi_encode(&byte, &(lika_reading){.counts = -128}, tx, 10));
    assert_status(lika_ssi_encode(&byte, &(lika_reading){.counts = 128}, tx, 10), LIKA_ERR_RANGE);
    assert_status(lika_ssi_encode(&(lika_ssi_layout){0}, &(lika_reading){0}, tx, 72),
                  LIKA_ERR_ARGUMENT);
}

TEST(a_left_aligned_word_may_be_clocked_further_and_a_right_aligned_one_is_padded)
{
    const lika_ssi_layout left = {.position_bits = 13};
    const lika_ssi_layout right = {.position_bits = 13, .lead_bits = 12};
    lika_reading reading;

    assert_ok(lika_ssi_decode(&left, (const uint8_t *)"\xC8\xD0\x00\x00", 32, &reading));
    assert_int_equal(reading.counts, 0x1234);
    assert_ok(lika_ssi_decode(&right, (const uint8_t *)"\x80\x04\x8D\x00", 32, &reading));
    assert_int_equal(reading.counts, 0x1234);
    assert_status(lika_ssi_decode(&right, (const uint8_t *)"\xC8\xD0\x00\x00", 32, &reading),
                  LIKA_ERR_FRAMING);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(layouts_are_judged_as_the_reference_does),
        cmocka_unit_test(frames_whole_cut_short_and_with_a_flipped_bit),
        cmocka_unit_test(a_stuck_line_and_one_that_moves_for_a_bit),
        cmocka_unit_test(the_encoder_gives_frames_that_the_reference_reads_back),
        cmocka_unit_test(the_encoder_gives_the_manuals_example),
        cmocka_unit_test(the_encoder_refuses_what_does_not_fit),
        cmocka_unit_test(
            a_left_aligned_word_may_be_clocked_further_and_a_right_aligned_one_is_padded),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
