/* SSI and BiSS on an SPI peripheral whose SCK is the clock. */
#include "hal_port.h"

static lika_status spi_exchange(void *context, const lika_exchange *exchange,
                                lika_received *received)
{
    const lika_spi_port *port = context;
    size_t size = (exchange->rx_bits + 7U) >> 3;

    hal_receive_nothing(received);
    if (!hal_is_clocked(exchange)) {
        return LIKA_ERR_PORT_CANNOT;
    }
    if (!hal_parks(exchange)) {
        received->port_error =
            port->transfer(port->context, exchange->clock_hz, received->rx, size);
    } else if (port->transfer_and_park != NULL) {
        received->port_error = port->transfer_and_park(port->context, exchange->clock_hz,
                                                       received->rx, size, exchange->timeout_us);
    } else {
        return LIKA_ERR_PORT_CANNOT;
    }
    if (received->port_error != 0) {
        return LIKA_ERR_PORT;
    }
    received->rx_bits = exchange->rx_bits;
    return LIKA_OK;
}

lika_status lika_hal_from_spi(lika_hal *hal, const lika_spi_port *port)
{
    if (port->transfer == NULL || port->delay_us == NULL) {
        return LIKA_ERR_ARGUMENT;
    }
    *hal = (lika_hal){.exchange = spi_exchange};
    hal->context = hal_context(port);
    hal->delay_us = port->delay_us;
    hal->now_us = port->now_us;
    hal->time_context = port->context;
    hal->cdm = port->transfer_and_park != NULL ? LIKA_CDM_FIXED : LIKA_CDM_NONE;
    return LIKA_OK;
}
