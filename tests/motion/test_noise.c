/* The noise campaign in short, and checks of its own frames. */
#include "check.h"
#include "noise_campaign.h"

TEST(the_frames_are_those_of_the_manuals)
{
    assert_int_equal(noise_frame_of(&lika_sma21_bg_0050, 123, 0).bits >> 40, 0x8003DC);
    assert_int_equal(noise_frame_of(&lika_smla_gg_08, 71, 0).bits >> 40, 0x80C900);
    assert_int_equal(noise_frame_of(&lika_sma21_sc_0001, 1569, 1).bits >> 24, 0xD000188754);
    assert_int_equal(noise_frame_of(&lika_asc85_sc, 8388608, 1).bits >> 24, 0xD20000037C);
    assert_int_equal(noise_frame_of(&lika_sma21_jp_0001, 0x543210, 0).bits >> 8, 0xA20010325400D4);
}

TEST(the_guard_keeps_every_position_within_the_window)
{
    for (size_t i = 0; i < noise_link_count; i++) {
        const noise_link *link = &noise_links[i];
        noise_result result;

        print_message("%s\n", link->name);
        assert_true(noise_run(link, 100000, 2, &result));
        assert_in_range(result.damaged, 8000, 12000);
        assert_int_equal(result.on.outside, 0);
        assert_int_equal(result.mistracked, 0);
        assert_in_range(result.on.rejected, 0, 4000);
        /* The noise must be able to get through, or the above proves nothing. */
        assert_true(result.off.outside > 0);
        assert_true(noise_wrong(&result.on) < noise_wrong(&result.off));
        if (link->model->protocol != LIKA_PROTOCOL_SSI && !link->ack_jitter) {
            assert_int_equal(result.off.wrong[NOISE_FLIP], 0);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_frames_are_those_of_the_manuals),
        cmocka_unit_test(the_guard_keeps_every_position_within_the_window),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
