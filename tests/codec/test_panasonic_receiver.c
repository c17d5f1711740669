/* Collecting a Panasonic reply byte by byte. */
#include "check.h"
#include "replies.h"

/* Returns how many bytes it took until the receiver had a reply, or 0. */
static size_t feed(lika_panasonic_receiver *receiver, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        /* Bits above the low eight, as some UARTs deliver, are ignored. */
        if (lika_panasonic_receive(receiver, 0x100U | (uint8_t)bytes[i]) != 0) {
            return i + 1;
        }
    }
    return 0;
}

TEST(the_receiver_drops_the_echo_and_stale_bytes)
{
    lika_panasonic_receiver receiver;

    lika_panasonic_expect(&receiver, LIKA_PANASONIC_READ, true);
    assert_int_equal(feed(&receiver, "\x54\xD4\xA2" ID_4, 10), 10);
    assert_memory_equal(receiver.bytes, ID_4, 7);

    /* The stale bytes look like the start of a reply. */
    lika_panasonic_expect(&receiver, LIKA_PANASONIC_READ, false);
    assert_int_equal(feed(&receiver, "\xA2\x00\x11" ID_4, 10), 10);
    assert_memory_equal(receiver.bytes, ID_4, 7);
}

TEST(a_reply_that_lost_its_start_or_its_end_costs_one_read)
{
    lika_panasonic_receiver receiver;

    for (size_t lost = 1; lost < 7; lost++) {
        lika_panasonic_expect(&receiver, LIKA_PANASONIC_READ, false);
        assert_int_equal(feed(&receiver, &ID_4[lost], 7 - lost), 0);
        lika_panasonic_expect(&receiver, LIKA_PANASONIC_READ, false);
        assert_int_equal(feed(&receiver, ID_4, 7 - lost), 0);
        lika_panasonic_expect(&receiver, LIKA_PANASONIC_READ, false);
        assert_int_equal(feed(&receiver, ID_4, 7), 7);
    }
}

TEST(the_receiver_takes_nothing_that_was_not_asked_for)
{
    lika_panasonic_receiver receiver = {0};

    assert_int_equal(feed(&receiver, "\0\0\0\0\0\0\0" ID_4, 14), 0);
    lika_panasonic_expect(&receiver, LIKA_PANASONIC_READ_LONG, false);
    assert_int_equal(feed(&receiver, ID_4 ID_5, 16), 16);
    assert_int_equal(feed(&receiver, "\x2A\0\0\0\0\0\0\0\x2A", 9), 0);
    assert_memory_equal(receiver.bytes, ID_5, 9);
}

TEST(the_receiver_finds_the_first_reply_in_garbage)
{
    lika_panasonic_receiver receiver;
    uint64_t seed = 3;

    for (unsigned round = 0; round < 20000; round++) {
        const uint8_t request = requests[round % 5];
        const uint8_t tempting[] = {request, request, 0x00, 0x01, 0x40, 0x80};
        uint8_t stream[40];

        for (size_t i = 0; i < sizeof stream; i++) {
            stream[i] = tempting[random_below(&seed, sizeof tempting)];
        }
        any_reply(request, &stream[random_below(&seed, 30)], &seed);
        assert_true(ref_panasonic_receiver_agrees(&receiver, request, round % 2 == 0, stream,
                                                  sizeof stream));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_receiver_drops_the_echo_and_stale_bytes),
        cmocka_unit_test(a_reply_that_lost_its_start_or_its_end_costs_one_read),
        cmocka_unit_test(the_receiver_takes_nothing_that_was_not_asked_for),
        cmocka_unit_test(the_receiver_finds_the_first_reply_in_garbage),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
