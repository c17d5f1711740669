/* What the adaptors share. */
#ifndef LIKA_SRC_HAL_PORT_H
#define LIKA_SRC_HAL_PORT_H

#include <lika/hal.h>

/* Whether the exchange is one of clock and data, and its bits fit lika_received::rx. */
static inline bool hal_is_clocked(const lika_exchange *exchange)
{
    return (exchange->protocol == LIKA_PROTOCOL_SSI || exchange->protocol == LIKA_PROTOCOL_BISS) &&
           exchange->rx_bits - 1U < 8U * LIKA_MAX_RX_BYTES;
}

/* Whether a clocked exchange ends with CDM = 1, for a port that fixes CDM beforehand. */
static inline bool hal_parks(const lika_exchange *exchange)
{
    return exchange->protocol == LIKA_PROTOCOL_BISS && exchange->cdm != 0;
}

static inline void hal_receive_nothing(lika_received *received)
{
    received->rx_bits = 0;
    received->port_error = 0;
}

/* The adaptors only read their port; the HAL's context is not const because other ports write. */
static inline void *hal_context(const void *port)
{
    union {
        const void *readable;
        void *writable;
    } context;

    context.readable = port;
    return context.writable;
}

#endif
