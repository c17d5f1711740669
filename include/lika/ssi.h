/**
 * @file
 * SSI words.
 */
#ifndef LIKA_SSI_H
#define LIKA_SSI_H

#include "reading.h"
#include "status.h"

LIKA_BEGIN_DECLS

/**
 * @defgroup ssi SSI
 * Pure functions between SSI words and positions. All may be called from an interrupt.
 *
 * A word is, in the order sent: `lead_bits` of padding, the position, `trail_bits` of padding,
 * `status_bits`, and a parity bit if there is one. It has at most 63 bits. On the wire the idle 1
 * comes before it and a 0 after it, as an SPI peripheral receives them when its clock idles high
 * and it samples on the falling edge (mode 2).
 *
 * SSI has no checksum: a flipped position bit is another position. Use a @ref tracker.
 * @{
 */

/** The bits of lika_ssi_layout::options. */
enum lika_ssi_option {
    LIKA_SSI_GRAY = 0x01,           /**< The position is in Gray code. */
    LIKA_SSI_SIGNED = 0x02,         /**< The position is in two's complement. */
    LIKA_SSI_PARITY_EVEN = 0x04,    /**< A last bit makes the word's number of ones even. */
    LIKA_SSI_PARITY_ODD = 0x08,     /**< A last bit makes it odd. */
    LIKA_SSI_STATUS_IN_GRAY = 0x10, /**< The Gray code runs on through the status bits. */
    LIKA_SSI_NO_STOP_BIT = 0x20     /**< The bit after the word need not be there, nor be 0. */
};

/**
 * Where an encoder puts what. A left-aligned word needs no padding, a right-aligned one has
 * `lead_bits`, and the tree format has both kinds. Padding must be 0.
 */
typedef struct lika_ssi_layout {
    /** Turns and angle together: 1 to 63. */
    uint_least8_t position_bits;
    /** Any of ::lika_ssi_option. */
    uint_least8_t options;
    /** Padding before the position. */
    uint_least8_t lead_bits;
    /** Padding after the position. */
    uint_least8_t trail_bits;
    /** Status bits, 0 to 8. In the three masks below, bit 0 is the last of them. */
    uint_least8_t status_bits;
    /** The status bits that report an error. */
    uint_least8_t error_mask;
    /** The status bits that report a warning; none of those in `error_mask`. */
    uint_least8_t warning_mask;
    /** The status bits that report with a 0, as Lika's error bit does. */
    uint_least8_t active_low_mask;
} lika_ssi_layout;

/** The length of the layout's word, or 0 if the layout is not valid. */
unsigned lika_ssi_word_bits(const lika_ssi_layout *layout);

/**
 * Decodes what a peripheral received: the idle bit, the word and the low bit. What follows those
 * is ignored.
 *
 * @retval LIKA_OK, LIKA_ERR_DEVICE The frame is intact.
 * @retval LIKA_ERR_NO_DEVICE Every bit of the frame is 0, or every bit is 1. With
 *         #LIKA_SSI_NO_STOP_BIT, all ones cannot be told from a word and is decoded as one.
 * @retval LIKA_ERR_FRAMING The idle bit, the low bit or the padding is wrong.
 * @retval LIKA_ERR_CRC The parity is wrong.
 * @retval LIKA_ERR_TRUNCATED See lika_reading::bits_needed.
 * @retval LIKA_ERR_ARGUMENT The layout is not valid.
 */
LIKA_MUST_USE lika_status lika_ssi_decode(const lika_ssi_layout *layout, const uint_least8_t *rx,
                                          size_t rx_bits, lika_reading *reading);

/**
 * Decodes a word that hardware has already aligned, its last bit in bit 0. Without the idle and
 * low bits, a dead link cannot be told from a position. Bits above the word give
 * #LIKA_ERR_FRAMING; the rest is as in lika_ssi_decode().
 */
LIKA_MUST_USE lika_status lika_ssi_decode_word(const lika_ssi_layout *layout, uint64_t word,
                                               lika_reading *reading);

/**
 * Makes the word for a reading's counts and its error and warning flags. Status bits that are in
 * neither mask come from lika_reading::alarms.
 *
 * @retval LIKA_ERR_RANGE The counts do not fit.
 * @retval LIKA_ERR_ARGUMENT The layout is not valid.
 */
LIKA_MUST_USE lika_status lika_ssi_encode_word(const lika_ssi_layout *layout,
                                               const lika_reading *reading, uint64_t *word);

/**
 * Writes the `tx_bits` bits that a peripheral would receive: the idle bit, the word, then zeros.
 * Fails like lika_ssi_encode_word(), or with #LIKA_ERR_TRUNCATED if the frame does not fit.
 */
LIKA_MUST_USE lika_status lika_ssi_encode(const lika_ssi_layout *layout,
                                          const lika_reading *reading, uint_least8_t *tx,
                                          size_t tx_bits);

/** @} */

LIKA_END_DECLS

#endif
