/* Panasonic replies in both directions. */
#include <string.h>

#include "check.h"
#include "replies.h"

TEST(requests_are_the_manuals_control_bytes)
{
    static const uint8_t named[] = {LIKA_PANASONIC_READ, LIKA_PANASONIC_READ_LONG,
                                    LIKA_PANASONIC_READ_ID, LIKA_PANASONIC_CLEAR_ERRORS,
                                    LIKA_PANASONIC_ZERO};

    assert_memory_equal(named, requests, sizeof requests);
    for (unsigned control = 0; control < 0x200; control++) {
        assert_int_equal(lika_panasonic_reply_size(control), ref_panasonic_size(control));
    }
}

TEST(the_manuals_replies_in_both_directions)
{
    const lika_panasonic_reply id_4 = {.counts = 0x543210, .request = LIKA_PANASONIC_READ};
    lika_panasonic_reply reply;
    uint8_t tx[9];

    assert_ok(lika_panasonic_encode(&id_4, tx, 56));
    assert_memory_equal(tx, ID_4, 7);

    assert_ok(lika_panasonic_decode_reply(&(lika_panasonic_layout){0}, (const uint8_t *)ID_5, 72,
                                          &reply));
    assert_int_equal(reply.counts, 0x25430004DA);
    assert_int_equal(reply.status, 0x02);
    assert_int_equal(reply.request, LIKA_PANASONIC_READ_LONG);
    assert_ok(lika_panasonic_encode(&reply, tx, 72));
    assert_memory_equal(tx, ID_5, 9);
}

TEST(id_a_carries_the_encoder_id_and_each_alarm)
{
    static const uint8_t alarms[] = {
        LIKA_PANASONIC_OVERSPEED,          LIKA_PANASONIC_INITIALIZATION_ERROR,
        LIKA_PANASONIC_HARDWARE_ERROR,     LIKA_PANASONIC_INHARMONIOUS_ERROR,
        LIKA_PANASONIC_HIGHER_TRACK_ERROR, LIKA_PANASONIC_LOW_AMPLITUDE_ERROR,
        LIKA_PANASONIC_SIGNAL_ALARM,       LIKA_PANASONIC_TEMPERATURE_ALARM};

    for (unsigned bit = 0; bit < 8; bit++) {
        const uint8_t almc = (uint8_t)(1U << bit);
        const uint8_t rx[] = {0x52, 0x00, 0x01, 0x02, 0x03, 0x51, 0x07, almc, almc ^ 0x04};
        lika_panasonic_reply reply;

        assert_status(lika_panasonic_decode_reply(&(lika_panasonic_layout){0}, rx, 72, &reply),
                      bit < 6 ? LIKA_ERR_DEVICE : LIKA_OK);
        assert_int_equal(reply.counts, 0x030201);
        assert_int_equal(reply.encoder_id, 0x0751);
        assert_int_equal(reply.alarms, alarms[bit]);
    }
}

TEST(replies_whole_cut_short_too_long_and_with_a_flipped_bit)
{
    uint64_t seed = 1;

    for (unsigned round = 0; round < 10000; round++) {
        const uint8_t request = requests[round % 5];
        const uint8_t echo = round % 2;
        lika_panasonic_layout layout = {.options = echo};
        uint8_t rx[12] = {request};
        const size_t bits = 8 * (echo + any_reply(request, &rx[echo], &seed));

        layout.position_bits = (uint8_t)random_below(&seed, 25);
        layout.request = round % 3 == 0 ? 0 : requests[(round + (round % 7 == 0)) % 5];
        for (size_t rx_bits = 0; rx_bits <= 8 * sizeof rx; rx_bits += 1 + round % 8) {
            assert_true(ref_panasonic_agrees(&layout, fenced_copy(rx, rx_bits), rx_bits));
        }
        assert_true(ref_panasonic_agrees(&layout, fenced_copy(rx, bits), bits));
        ref_flip(rx, random_below(&seed, (uint32_t)bits));
        assert_true(ref_panasonic_agrees(&layout, fenced_copy(rx, bits), bits));
    }
}

TEST(a_stuck_line_and_one_that_moves_for_a_bit)
{
    for (unsigned round = 0; round < 4 * 96; round++) {
        const lika_panasonic_layout layout = {.options = round % 2};
        uint8_t rx[12];

        memset(rx, round / 2 % 2 == 0 ? 0x00 : 0xFF, sizeof rx);
        ref_flip(rx, round / 4);
        for (size_t rx_bits = 0; rx_bits <= 96; rx_bits += 4) {
            assert_true(ref_panasonic_agrees(&layout, fenced_copy(rx, rx_bits), rx_bits));
        }
    }
}

TEST(only_valid_layouts_are_taken)
{
    for (unsigned value = 0; value <= 0xFF; value++) {
        const lika_panasonic_layout layouts[] = {{.position_bits = (uint8_t)value},
                                                 {.options = (uint8_t)value},
                                                 {.request = (uint8_t)value}};

        for (size_t i = 0; i < COUNT_OF(layouts); i++) {
            assert_true(ref_panasonic_agrees(&layouts[i], (const uint8_t *)ID_4, 56));
        }
    }
}

TEST(the_fields_give_back_the_reply_and_a_corrupt_one_has_none)
{
    const lika_panasonic_layout layout = {0};
    uint64_t seed = 2;

    for (unsigned round = 0; round < 5000; round++) {
        uint8_t rx[9];
        const size_t size = any_reply(requests[round % 5], rx, &seed);
        uint8_t *tx = fenced_copy((const uint8_t *)"unwritten", 8 * size);
        lika_panasonic_reply reply;

        memset(&reply, 0x5A, sizeof reply);
        assert_in_range(lika_panasonic_decode_reply(&layout, rx, 8 * size, &reply), LIKA_OK,
                        LIKA_ERR_DEVICE);
        assert_true(reply.encoder_id == 0 || rx[0] == 0x52);

        /* Fields that the request does not carry are not sent. */
        reply.encoder_id |= rx[0] == 0x52 ? 0 : 0xFFFF;
        reply.alarms |= rx[0] == 0x2A ? 0xFF : 0;
        assert_status(lika_panasonic_encode(&reply, tx, 8 * size - 1), LIKA_ERR_TRUNCATED);
        assert_ok(lika_panasonic_encode(&reply, tx, 8 * size));
        assert_memory_equal(tx, rx, size);

        rx[3] ^= 1;
        assert_status(lika_panasonic_decode_reply(&layout, rx, 8 * size, &reply), LIKA_ERR_CRC);
        assert_true(reply.counts == 0 && reply.encoder_id == 0 && reply.request == 0 &&
                    reply.status == 0 && reply.alarms == 0);
    }
}

TEST(the_encoder_refuses_what_does_not_fit)
{
    static const struct {
        int64_t counts;
        uint8_t request;
        lika_status status;
    } cases[] = {
        {0xFFFFFF, 0xA2, LIKA_OK},
        {0x1000000, 0xA2, LIKA_ERR_RANGE},
        {-1, 0x52, LIKA_ERR_RANGE},
        {0x7FFFFFFFFFFF, 0x2A, LIKA_OK},
        {0x800000000000, 0x2A, LIKA_ERR_RANGE},
        {-0x800000000000, 0x2A, LIKA_OK},
        {-0x800000000001, 0x2A, LIKA_ERR_RANGE},
        {0, 0x22, LIKA_ERR_ARGUMENT},
    };
    uint8_t tx[9];

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const lika_panasonic_reply reply = {.counts = cases[i].counts, .request = cases[i].request};

        assert_status(lika_panasonic_encode(&reply, tx, 72), cases[i].status);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(requests_are_the_manuals_control_bytes),
        cmocka_unit_test(the_manuals_replies_in_both_directions),
        cmocka_unit_test(id_a_carries_the_encoder_id_and_each_alarm),
        cmocka_unit_test(replies_whole_cut_short_too_long_and_with_a_flipped_bit),
        cmocka_unit_test(a_stuck_line_and_one_that_moves_for_a_bit),
        cmocka_unit_test(only_valid_layouts_are_taken),
        cmocka_unit_test(the_fields_give_back_the_reply_and_a_corrupt_one_has_none),
        cmocka_unit_test(the_encoder_refuses_what_does_not_fit),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
