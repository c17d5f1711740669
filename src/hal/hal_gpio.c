/* SSI and BiSS on two pins. */
#include "hal_port.h"

/* Keeps `ns * MHz` within 32 bits in the port's delay. */
#define GPIO_LONGEST_DELAY_US 1000U

/* The longest timeout that BiSS allows. */
#define GPIO_LONGEST_TIMEOUT_US 40U

/* A period has four quarters: the clock is low in 0 and 1. Data is sampled at the end of each. */
#define GPIO_QUARTERS 4U

/* How far a BiSS header has come. In the first two, a bit equal to the number moves it on. */
enum gpio_header {
    GPIO_AWAIT_ACK = 0,
    GPIO_AWAIT_START = 1,
    GPIO_AWAIT_CDS,
    GPIO_PAST_HEADER
};

/* The clock's periods as the time source saw them, each within 1 us. */
typedef struct gpio_periods {
    uint32_t began_us;
    uint32_t shortest_us;
    uint32_t longest_us;
} gpio_periods;

static void gpio_delay_us(void *context, uint32_t us)
{
    const lika_gpio_port *port = context;

    while (us != 0) {
        uint32_t part = us < GPIO_LONGEST_DELAY_US ? us : GPIO_LONGEST_DELAY_US;

        port->delay_ns(port->context, part * 1000U);
        us -= part;
    }
}

static uint32_t gpio_now_us(void *context)
{
    const lika_gpio_port *port = context;

    return port->now_us != NULL ? port->now_us(port->context) : 0;
}

static void gpio_end_period(gpio_periods *periods, uint32_t now_us)
{
    uint32_t period_us = now_us - periods->began_us;

    periods->began_us = now_us;
    if (period_us < periods->shortest_us) {
        periods->shortest_us = period_us;
    }
    if (period_us > periods->longest_us) {
        periods->longest_us = period_us;
    }
}

/* Callbacks take time, so a real clock is slower than the one asked for: judge what was seen. */
static bool gpio_stalled(const gpio_periods *periods, const lika_exchange *exchange)
{
    uint32_t usual_us = periods->shortest_us;
    uint32_t gap_us = exchange->max_gap_us;

    if (gap_us == 0) {
        gap_us = usual_us + (usual_us >> 1);
    } else if (exchange->protocol == LIKA_PROTOCOL_SSI) {
        /* A monoflop may restart on one kind of edge only, so a whole period must fit in it. */
        return periods->longest_us >= gap_us;
    } else if (usual_us > 2U * gap_us) {
        return true;
    }
    /* The periods of a steady clock read up to 1 us apart. */
    return periods->longest_us - usual_us > 1U && periods->longest_us - (usual_us >> 1) >= gap_us;
}

/* An adaptive timeout follows the real clock, and so may outlast what the exchange allows for it.
 * The device raises the data line when it is over. */
static void gpio_await_timeout(void *context)
{
    const lika_gpio_port *port = context;

    for (unsigned us = 0; us < GPIO_LONGEST_TIMEOUT_US && !port->get_data(port->context); us++) {
        gpio_delay_us(context, 1);
    }
}

static lika_status gpio_exchange(void *context, const lika_exchange *exchange,
                                 lika_received *received)
{
    const lika_gpio_port *port = context;
    bool biss = exchange->protocol == LIKA_PROTOCOL_BISS;
    /* SSI cannot measure its line delay, so it samples as late as it can: before the rise. */
    unsigned sampled_quarter = 1;
    unsigned header = biss ? GPIO_AWAIT_ACK : GPIO_PAST_HEADER;
    uint32_t step_ns = (((uint32_t)exchange->period_ns - 1U) >> (biss ? 2 : 1)) + 1U;
    bool park = hal_parks(exchange);
    bool was_high = false;
    gpio_periods periods = {gpio_now_us(context), UINT32_MAX, 0};

    hal_receive_nothing(received);
    if (!hal_is_clocked(exchange) || exchange->period_ns == 0) {
        return LIKA_ERR_PORT_CANNOT;
    }
    for (unsigned step = 0; step < GPIO_QUARTERS * exchange->rx_bits; step++) {
        unsigned quarter = step % GPIO_QUARTERS;
        unsigned bit = step / GPIO_QUARTERS;
        bool high;

        if (step % (8U * GPIO_QUARTERS) == 0) {
            received->rx[bit >> 3] = 0xFF;
        }
        if (quarter == 0 && step != 0) {
            gpio_end_period(&periods, gpio_now_us(context));
        }
        if ((quarter & 1U) == 0) {
            port->set_clock(port->context, quarter != 0);
            if (!biss) {
                continue;
            }
        }
        port->delay_ns(port->context, step_ns);
        high = port->get_data(port->context);

        /* The acknowledge's edge shows the line delay: bits are taken half a period after it. */
        if (header == GPIO_AWAIT_ACK && was_high && !high) {
            sampled_quarter = quarter ^ 2U;
        }
        was_high = high;
        if (quarter != sampled_quarter) {
            continue;
        }
        if (!high) {
            uint_least8_t *octet = &received->rx[bit >> 3];

            *octet = (uint_least8_t)(*octet ^ 0x80U >> (bit & 7U));
        } else if (header == GPIO_AWAIT_CDS) {
            park = exchange->cdm_if_cds != 0;
        }
        if (header == GPIO_AWAIT_CDS || header == (unsigned)high) {
            header++;
        }
    }

    /* The fall for CDM = 1 keeps the clock's rhythm, and is timed with it. */
    if (park) {
        port->set_clock(port->context, false);
    }
    gpio_end_period(&periods, gpio_now_us(context));
    if (park) {
        gpio_delay_us(context, exchange->timeout_us);
    }
    if (biss && exchange->max_gap_us == 0) {
        gpio_await_timeout(context);
    }
    port->set_clock(port->context, true);
    if (gpio_stalled(&periods, exchange)) {
        /* The device may be anywhere in a frame, with a timeout that the stall has stretched. */
        gpio_delay_us(context, GPIO_LONGEST_TIMEOUT_US);
        return LIKA_ERR_TIMING;
    }
    received->rx_bits = exchange->rx_bits;
    return LIKA_OK;
}

lika_status lika_hal_from_gpio(lika_hal *hal, const lika_gpio_port *port)
{
    if (port->set_clock == NULL || port->get_data == NULL || port->delay_ns == NULL) {
        return LIKA_ERR_ARGUMENT;
    }
    *hal = (lika_hal){.exchange = gpio_exchange};
    hal->context = hal_context(port);
    hal->delay_us = gpio_delay_us;
    hal->now_us = port->now_us != NULL ? gpio_now_us : NULL;
    hal->time_context = hal->context;
    hal->cdm = LIKA_CDM_AFTER_CDS;
    return LIKA_OK;
}
