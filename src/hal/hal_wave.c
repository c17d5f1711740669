/* SSI and BiSS on an SPI peripheral that draws the clock on MOSI. */
#include "hal_port.h"

static lika_status wave_exchange(void *context, const lika_exchange *exchange,
                                 lika_received *received)
{
    const lika_wave_port *port = context;
    unsigned oversampling = port->oversampling != 0 ? port->oversampling : 4U;
    size_t size = lika_wave_draw(exchange, oversampling, port->tx, port->buffer_size);

    hal_receive_nothing(received);
    if (size == 0) {
        return LIKA_ERR_PORT_CANNOT;
    }
    received->port_error =
        port->transfer(port->context, exchange->clock_hz * oversampling, port->tx, port->rx, size);
    if (received->port_error != 0) {
        return LIKA_ERR_PORT;
    }
    received->rx_bits = lika_wave_read(exchange, oversampling, port->rx, size, received->rx);
    return LIKA_OK;
}

lika_status lika_hal_from_wave(lika_hal *hal, const lika_wave_port *port)
{
    if (port->transfer == NULL || port->delay_us == NULL || port->tx == NULL || port->rx == NULL ||
        port->buffer_size == 0 || port->oversampling > 8U || port->oversampling % 4U != 0) {
        return LIKA_ERR_ARGUMENT;
    }
    *hal = (lika_hal){.exchange = wave_exchange};
    hal->context = hal_context(port);
    hal->delay_us = port->delay_us;
    hal->now_us = port->now_us;
    hal->time_context = port->context;
    hal->cdm = LIKA_CDM_FIXED;
    return LIKA_OK;
}
