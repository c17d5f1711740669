/* Panasonic's protocol on a UART and an RS-485 transceiver. */
#include "hal_port.h"

/* Enough to empty an operating system's buffer of 4 KB. */
#define UART_MAX_STALE_READS 64U

/* The request may still be leaving when the wait starts, and a byte is seen only at its end. */
#define UART_TWO_BYTES_US 8U

/* Reads into `rx` from `at` on. Gives the count; 0 also on failure, which sets port_error. */
static size_t uart_read(const lika_uart_port *port, lika_received *received, size_t at, size_t size,
                        uint32_t timeout_us)
{
    size_t count = 0;

    received->port_error = port->read(port->context, &received->rx[at], size, timeout_us, &count);
    if (received->port_error != 0) {
        return 0;
    }
    return count < size ? count : size;
}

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
    size_t wanted = exchange->rx_bits >> 3;
    size_t size = 0;
    bool echo_due = port->echo;

    hal_receive_nothing(received);
    if (exchange->protocol != LIKA_PROTOCOL_PANASONIC || wanted >= LIKA_MAX_RX_BYTES) {
        return LIKA_ERR_PORT_CANNOT;
    }
    if (timeout_us < port->latency_us) {
        timeout_us = UINT32_MAX;
    }

    /* An old reply left in the port would pass for the new one, so no request goes out over it. */
    for (unsigned reads = 1; uart_read(port, received, 0, LIKA_MAX_RX_BYTES, 0) != 0; reads++) {
        if (reads == UART_MAX_STALE_READS) {
            return LIKA_ERR_PORT;
        }
    }
    if (received->port_error == 0) {
        received->port_error = uart_send(port, &exchange->request);
    }
    while (received->port_error == 0 && size < wanted) {
        size_t count = uart_read(port, received, size, echo_due ? 1U : wanted - size, timeout_us);

        if (count == 0) {
            break;
        }
        size += count;
        if (echo_due) {
            echo_due = false;
            /* A wrong echo stays, where the decoder takes it for a wrong control byte. */
            if (((received->rx[0] ^ exchange->request) & 0xFF) == 0) {
                size = 0;
            } else {
                wanted++;
            }
        }
    }
    if (received->port_error != 0) {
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
