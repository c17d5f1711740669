/**
 * @file
 * The callback interface, and the adaptors to it.
 */
#ifndef LIKA_HAL_H
#define LIKA_HAL_H

#include "exchange.h"
#include "status.h"

LIKA_BEGIN_DECLS

/**
 * @defgroup hal HAL and adaptors
 * How lika_read() and lika_run() reach the hardware. Fill in the port struct that fits yours, and
 * turn it into a ::lika_hal. The port must outlive the HAL.
 *
 * Callbacks that return `int` give 0 for success; any other value is the port's own error code,
 * and reaches the caller in lika_received::port_error. An adaptor returns #LIKA_ERR_ARGUMENT if a
 * required callback is missing. An exchange of a protocol that the port does not carry gives
 * #LIKA_ERR_PORT_CANNOT. Exchanges wait, so they suit an interrupt only if their length does; the
 * same holds for lika_pins_zero(). Everything else here may be called from one.
 * @{
 */

/** Waits at least `us` microseconds. */
typedef void (*lika_delay_us_fn)(void *context, uint32_t us);

/** Returns a free-running count of microseconds, which wraps at 2^32. */
typedef uint32_t (*lika_now_us_fn)(void *context);

/** What an exchange brought back. */
typedef struct lika_received {
    size_t rx_bits;                      /**< How many bits of `rx` were received. */
    int port_error;                      /**< After #LIKA_ERR_PORT, the callback's own code. */
    uint_least8_t rx[LIKA_MAX_RX_BYTES]; /**< As the protocol's decoder takes them; no echo. */
} lika_received;

/** One link. An adaptor fills it in; for other hardware, clear it and fill it in yourself. */
typedef struct lika_hal {
    /**
     * Carries out one exchange, whose wait is already over, and returns when the wire is idle.
     * Returns #LIKA_OK whatever came back, even nothing; otherwise #LIKA_ERR_PORT,
     * #LIKA_ERR_TIMING or #LIKA_ERR_PORT_CANNOT.
     */
    lika_status (*exchange)(void *context, const lika_exchange *exchange, lika_received *received);
    /** Passed to `exchange`. */
    void *context;
    /** Required. */
    lika_delay_us_fn delay_us;
    /**
     * Optional. Without it only the waits count as time: each pause is waited in full, jobs take
     * longer, and a guard cannot work.
     */
    lika_now_us_fn now_us;
    /** Passed to `delay_us` and `now_us`. */
    void *time_context;
    /** What the port can do for BiSS jobs. */
    lika_cdm_mode cdm;
    /** The last exchange's result. */
    lika_received received;
    /** @privatesection */
    uint32_t waited_us;
} lika_hal;

/** Two pins, bit-banged: SSI, and BiSS with CDM chosen after CDS. */
typedef struct lika_gpio_port {
    void *context; /**< Passed to every callback. */
    /** Drives the clock (MA). It must be high before the first exchange. */
    void (*set_clock)(void *context, bool high);
    /** Samples the data line (SLO). */
    bool (*get_data)(void *context);
    /** Waits at least `ns` nanoseconds, which is never more than a millisecond. */
    void (*delay_ns)(void *context, uint32_t ns);
    /**
     * Optional. With it, a clock that an interrupt stalled gives #LIKA_ERR_TIMING: every stall that
     * could end an SSI frame, and every one of 2 us or more that could end a BiSS frame.
     */
    lika_now_us_fn now_us;
} lika_gpio_port;

/** Makes a HAL of two pins. */
LIKA_MUST_USE lika_status lika_hal_from_gpio(lika_hal *hal, const lika_gpio_port *port);

/** An SPI peripheral with SCK as the clock and MISO as the data: SSI and BiSS. */
typedef struct lika_spi_port {
    void *context; /**< Passed to every callback. */
    /**
     * Receives `size` bytes, MSB first, in mode 2 (clock idle high, sampled on the falling edge),
     * at no more than `clock_hz` and with no gap between bytes.
     */
    int (*transfer)(void *context, uint32_t clock_hz, uint_least8_t *rx, size_t size);
    /** Required. */
    lika_delay_us_fn delay_us;
    /** Optional; see lika_hal::now_us. */
    lika_now_us_fn now_us;
    /**
     * Optional; BiSS jobs need it. As `transfer`, but the clock falls once more within a period of
     * its last rising edge, stays low for at least `park_us`, and then returns high.
     */
    int (*transfer_and_park)(void *context, uint32_t clock_hz, uint_least8_t *rx, size_t size,
                             uint32_t park_us);
} lika_spi_port;

/** Makes a HAL of an SPI peripheral. */
LIKA_MUST_USE lika_status lika_hal_from_spi(lika_hal *hal, const lika_spi_port *port);

/** An SPI peripheral that draws the clock on MOSI and oversamples the data on MISO. */
typedef struct lika_wave_port {
    void *context; /**< Passed to every callback. */
    /**
     * Sends and receives `size` bytes at `bit_rate_hz`, MSB first, with no gap between bytes, which
     * takes DMA or a FIFO. MOSI must rest high between transfers. SCK is not connected.
     */
    int (*transfer)(void *context, uint32_t bit_rate_hz, const uint_least8_t *tx, uint_least8_t *rx,
                    size_t size);
    /** Required. */
    lika_delay_us_fn delay_us;
    /** Optional; see lika_hal::now_us. */
    lika_now_us_fn now_us;
    uint_least8_t *tx;  /**< Room for the waveform. */
    uint_least8_t *rx;  /**< Room for the samples. */
    size_t buffer_size; /**< The size of each; #LIKA_WAVE_BUFFER_SIZE always suffices. */
    /** SPI bits in one clock period: 4 or 8. 0 means 4. */
    unsigned oversampling;
} lika_wave_port;

/** Bytes that hold the waveform of any exchange, at `oversampling` SPI bits a period. */
#define LIKA_WAVE_BUFFER_SIZE(oversampling) ((size_t)(LIKA_MAX_RX_BYTES + 56) * (oversampling))

/**
 * Makes a HAL of an SPI peripheral that draws the clock. An exchange that does not fit the buffers
 * gives #LIKA_ERR_PORT_CANNOT.
 */
LIKA_MUST_USE lika_status lika_hal_from_wave(lika_hal *hal, const lika_wave_port *port);

/**
 * Draws the clock of an SSI or BiSS exchange, with its CDM, to be sent at `oversampling` times its
 * clock rate. `oversampling` is as in ::lika_wave_port. A pure function, for use with DMA.
 *
 * CDM = 1 makes the waveform longer, so a buffer that holds a read can be too small for a job.
 *
 * @return The bytes written to `tx`, or 0 if they would be more than `tx_size` or an argument is
 *         not valid.
 */
size_t lika_wave_draw(const lika_exchange *exchange, unsigned oversampling, uint_least8_t *tx,
                      size_t tx_size);

/**
 * Turns the samples taken during that waveform into one bit a clock. For BiSS it measures the line
 * delay at the acknowledge, in each frame, and samples mid-bit from there; whole periods of delay
 * remain as leading ones. A pure function.
 *
 * @return The bits written to `rx`, which needs room for lika_exchange::rx_bits of them.
 */
size_t lika_wave_read(const lika_exchange *exchange, unsigned oversampling,
                      const uint_least8_t *samples, size_t size, uint_least8_t *rx);

/** A UART on an RS-485 transceiver, set to #LIKA_PANASONIC_BAUD and 8N1. */
typedef struct lika_uart_port {
    void *context; /**< Passed to every callback. */
    /** Sends `size` bytes. With `set_driver`, it returns when the last stop bit has left. */
    int (*write)(void *context, const uint_least8_t *tx, size_t size);
    /**
     * Waits up to `timeout_us` for a first byte, then stores what has arrived, up to `size` bytes,
     * and sets `*count`. A timeout is a success with a count of 0. A timeout of 0 does not wait.
     */
    int (*read)(void *context, uint_least8_t *rx, size_t size, uint32_t timeout_us, size_t *count);
    /** Required. */
    lika_delay_us_fn delay_us;
    /** Optional; see lika_hal::now_us. */
    lika_now_us_fn now_us;
    /** Optional: turns the RS-485 driver on and off, where hardware does not. */
    void (*set_driver)(void *context, bool on);
    /** Added to each timeout, for a UART behind USB or an operating system. */
    uint32_t latency_us;
    /** The UART hears what it sends. */
    bool echo;
} lika_uart_port;

/**
 * Makes a HAL of a UART. Stale bytes are discarded before each request. If 64 reads do not exhaust
 * them, nothing is sent, and the exchange gives #LIKA_ERR_PORT with a `port_error` of 0.
 */
LIKA_MUST_USE lika_status lika_hal_from_uart(lika_hal *hal, const lika_uart_port *port);

/** The outputs wired to an encoder's Zero/Preset and Counting direction inputs. */
typedef struct lika_pins_port {
    void *context; /**< Passed to every callback. */
    /** Optional: puts the supply voltage on the Zero/Preset input, or 0 V. */
    void (*set_zero)(void *context, bool high);
    /** Optional: the same for the Counting direction input. */
    void (*set_direction)(void *context, bool high);
    /** Required with `set_zero`. */
    lika_delay_us_fn delay_us;
} lika_pins_port;

/** The shortest pulse that the Zero/Preset input takes, for callers that time it themselves. */
#define LIKA_ZERO_PULSE_US 100U

/**
 * Pulses the Zero/Preset input, which blocks for a little over #LIKA_ZERO_PULSE_US. The axis
 * should be at rest. Gives #LIKA_ERR_PORT_CANNOT if that pin is not wired.
 *
 * A tracker takes the step for a fault. Call lika_tracker_init() again after this, and after
 * lika_pins_direction().
 */
LIKA_MUST_USE lika_status lika_pins_zero(const lika_pins_port *port);

/**
 * Sets the Counting direction input. The encoder must be zeroed again afterwards. Gives
 * #LIKA_ERR_PORT_CANNOT if that pin is not wired.
 */
LIKA_MUST_USE lika_status lika_pins_direction(const lika_pins_port *port, bool inverted);

/** @} */

LIKA_END_DECLS

#endif
