/* The Zero/Preset and Counting direction inputs. */
#include <lika/hal.h>

/* Covers a slow level shifter, and a delay whose clock runs fast. */
#define PINS_ZERO_MARGIN_US 20U

lika_status lika_pins_zero(const lika_pins_port *port)
{
    if (port->set_zero == NULL) {
        return LIKA_ERR_PORT_CANNOT;
    }
    if (port->delay_us == NULL) {
        return LIKA_ERR_ARGUMENT;
    }
    port->set_zero(port->context, true);
    port->delay_us(port->context, LIKA_ZERO_PULSE_US + PINS_ZERO_MARGIN_US);
    port->set_zero(port->context, false);
    return LIKA_OK;
}

lika_status lika_pins_direction(const lika_pins_port *port, bool inverted)
{
    if (port->set_direction == NULL) {
        return LIKA_ERR_PORT_CANNOT;
    }
    port->set_direction(port->context, inverted);
    return LIKA_OK;
}
