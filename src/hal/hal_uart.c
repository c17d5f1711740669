/* Panasonic's protocol on a UART and an RS-485 transceiver. */
#include "hal_port.h"

/* Enough to empty an operating system's buffer of 4 KB. */
#define UART_MAX_STALE_READS 64U

/* The request may still be leaving when the wait starts, and a byte is seen only at its end. */
#define UART_TWO_BYTES_US 8U

static int uart_send(const lika_uart_port *port, const uint_least8_t *request)
{
    int error;

    if (port->set_driver != NULL) {
        port->set_driver(port->context, true);
    }
    error = port->write(port->context, request, 1);
    if (port->set_driver != NULL) {
        port->set_driver(port->context, false);
    }
    return error;
}

static lika_status uart_exchange(void *context, const lika_exchange *exchange,
                                 lika_received *received)
{
    const lika_uart_port *port = context;
    uint32_t timeout_us = port->latency_us + exchange->timeout_us + UART_TWO_BYTES_US;
    size_t echo_due = port->echo;
    size_t left = (exchange->rx_bits >> 3) + echo_due;
    size_t size = 0;
    size_t count;
    unsigned reads = UART_MAX_STALE_READS;
    int error;

    hal_receive_nothing(received);
    if (exchange->protocol != LIKA_PROTOCOL_PANASONIC || left > LIKA_MAX_RX_BYTES) {
        return LIKA_ERR_PORT_CANNOT;
    }
    if (timeout_us < port->latency_us) {
        timeout_us = UINT32_MAX;
    }

    /* An old reply left in the port would pass for the new one, so no request goes out over it. */
    do {
        count = 0;
        error = port->read(port->context, received->rx, LIKA_MAX_RX_BYTES, 0, &count);
        if (error != 0 || (count != 0 && --reads == 0)) {
            received->port_error = error;
            return LIKA_ERR_PORT;
        }
    } while (count != 0);

    error = uart_send(port, &exchange->request);
    while (error == 0 && left != 0) {
        count = 0;
        error = port->read(port->context, &received->rx[size], echo_due != 0 ? echo_due : left,
                           timeout_us, &count);
        /* Nothing came in time, or the count cannot be true. */
        if (count - 1U >= left) {
            break;
        }
        left -= count;
        /* A wrong echo stays, where the decoder takes it for a wrong control byte. */
        if (echo_due == 0 || ((received->rx[0] ^ exchange->request) & 0xFF) != 0) {
            size += count;
        }
        echo_due = 0;
    }
    received->port_error = error;
    if (error != 0) {
        return LIKA_ERR_PORT;
    }
    received->rx_bits = 8U * size;
    return LIKA_OK;
}

lika_status lika_hal_from_uart(lika_hal *hal, const lika_uart_port *port)
{
    if (port->write == NULL || port->read == NULL || port->delay_us == NULL) {
        return LIKA_ERR_ARGUMENT;
    }
    *hal = (lika_hal){.exchange = uart_exchange};
    hal->context = hal_context(port);
    hal->delay_us = port->delay_us;
    hal->now_us = port->now_us;
    hal->time_context = port->context;
    return LIKA_OK;
}
