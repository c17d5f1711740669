/**
 * @file
 * One transfer on the wire.
 */
#ifndef LIKA_EXCHANGE_H
#define LIKA_EXCHANGE_H

#include "base.h"

/**
 * @defgroup exchange Exchanges
 * What the encoder asks of a port: one transfer on the wire.
 * @{
 */

/**
 * The most bytes that an exchange receives: enough at 10 MHz for a BiSS acknowledge and a line
 * delay of 40 us each, and the longest frame.
 */
#define LIKA_MAX_RX_BYTES 112

/** The protocols. */
typedef enum lika_protocol {
    LIKA_PROTOCOL_SSI = 1,      /**< SSI. */
    LIKA_PROTOCOL_BISS = 2,     /**< BiSS C, point to point. */
    LIKA_PROTOCOL_PANASONIC = 3 /**< Panasonic's, on RS-485. */
} lika_protocol;

/**
 * Whether a port can send CDM, the master's bit of the BiSS register channel, and when it must
 * know it. CDM = 0 leaves MA high after the frame. CDM = 1 takes it low for the timeout.
 */
typedef enum lika_cdm_mode {
    LIKA_CDM_NONE = 0,     /**< It cannot: positions only. */
    LIKA_CDM_FIXED = 1,    /**< It fixes CDM before the transfer. */
    LIKA_CDM_AFTER_CDS = 2 /**< It chooses CDM after it has seen this frame's CDS. */
} lika_cdm_mode;

/** What to put on the wire, and how soon. */
typedef struct lika_exchange {
    /** Start no sooner than this long from now. */
    uint32_t wait_us;
    /** The clock or baud rate. A port may round a clock down, within the model's range. */
    uint32_t clock_hz;
    /** One period of that clock, rounded up, for ports that would otherwise divide. */
    uint_least16_t period_ns;
    /**
     * SSI and BiSS: clocks to send, a multiple of 8 for BiSS; more do no harm. Panasonic: eight
     * times the length of the reply.
     */
    uint_least16_t rx_bits;
    /** BiSS: how long MA stays low for CDM = 1. Panasonic: how long the reply may take to begin. */
    uint_least16_t timeout_us;
    /** SSI and BiSS: a gap this long in the clock ends the frame. 0 for an adaptive timeout. */
    uint_least16_t max_gap_us;
    /** A ::lika_protocol. */
    uint_least8_t protocol;
    /** BiSS: the CDM bit to end the frame with. */
    uint_least8_t cdm;
    /** BiSS: what a #LIKA_CDM_AFTER_CDS port sends in place of `cdm` if this frame's CDS is 1. */
    uint_least8_t cdm_if_cds;
    /** Panasonic: the byte to send. */
    uint_least8_t request;
} lika_exchange;

/** @} */

#endif
