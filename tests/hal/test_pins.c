/* The Zero/Preset and Counting direction inputs. */
#include <lika/hal.h>

#include "check.h"

typedef struct inputs {
    bool zero;
    bool direction;
    uint32_t zero_high_us;
} inputs;

static void set_zero(void *context, bool high)
{
    ((inputs *)context)->zero = high;
}

static void set_direction(void *context, bool high)
{
    ((inputs *)context)->direction = high;
}

static void delay_us(void *context, uint32_t us)
{
    inputs *pins = context;

    pins->zero_high_us += pins->zero ? us : 0;
}

TEST(zero_is_a_pulse_of_over_100_us)
{
    inputs pins = {0};
    const lika_pins_port port = {&pins, set_zero, NULL, delay_us};

    assert_ok(lika_pins_zero(&port));
    assert_in_range(pins.zero_high_us, 101, 150);
    assert_false(pins.zero);
    assert_status(lika_pins_direction(&port, true), LIKA_ERR_PORT_CANNOT);
}

TEST(direction_is_a_level)
{
    inputs pins = {0};
    const lika_pins_port port = {&pins, NULL, set_direction, NULL};

    assert_ok(lika_pins_direction(&port, true));
    assert_true(pins.direction);
    assert_ok(lika_pins_direction(&port, false));
    assert_false(pins.direction);
    assert_status(lika_pins_zero(&port), LIKA_ERR_PORT_CANNOT);
}

TEST(a_pulse_that_cannot_be_timed_does_not_start)
{
    inputs pins = {0};
    const lika_pins_port port = {&pins, set_zero, set_direction, NULL};

    assert_status(lika_pins_zero(&port), LIKA_ERR_ARGUMENT);
    assert_false(pins.zero);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zero_is_a_pulse_of_over_100_us),
        cmocka_unit_test(direction_is_a_level),
        cmocka_unit_test(a_pulse_that_cannot_be_timed_does_not_start),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
