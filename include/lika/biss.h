/**
 * @file
 * BiSS C position frames.
 */
#ifndef LIKA_BISS_H
#define LIKA_BISS_H

#include "reading.h"
#include "status.h"

LIKA_BEGIN_DECLS

/**
 * @defgroup biss BiSS C frames
 * Pure functions between BiSS C frames and positions. All may be called from an interrupt.
 *
 * A peripheral whose clock idles high receives: ones (two, and more with line delay), the
 * acknowledge as zeros, the start bit, CDS, the position, nE, nW and six bits of CRC. The CRC does
 * not cover the header, so a glitch there can shift a frame and still pass. The @ref encoder
 * "encoder" checks lika_reading::start_bit against earlier frames for that reason.
 * @{
 */

/** The bits of lika_biss_layout::options. */
enum lika_biss_option {
    LIKA_BISS_GRAY = 0x01,  /**< The position is in Gray code. */
    LIKA_BISS_SIGNED = 0x02 /**< The position is in two's complement. */
};

/** What an encoder's frames hold. */
typedef struct lika_biss_layout {
    uint_least8_t position_bits; /**< 1 to 62, without nE, nW and the CRC. */
    uint_least8_t options;       /**< Any of ::lika_biss_option. */
} lika_biss_layout;

/**
 * Finds the frame in what a peripheral received, and decodes it. The input starts with at least
 * one 1, the start bit lies within its first 65,000 bits, and whatever follows the CRC is ignored.
 * lika_reading::start_bit and #LIKA_READING_CDS are reported for a bad frame too, where present.
 *
 * @retval LIKA_OK, LIKA_ERR_DEVICE The frame is intact.
 * @retval LIKA_ERR_NO_DEVICE Every bit is 0, or every bit is 1.
 * @retval LIKA_ERR_BUSY The acknowledge began and no start bit followed.
 * @retval LIKA_ERR_FRAMING The input does not start with a 1.
 * @retval LIKA_ERR_TRUNCATED See lika_reading::bits_needed.
 * @retval LIKA_ERR_CRC The CRC does not match.
 * @retval LIKA_ERR_ARGUMENT The layout is not valid.
 */
LIKA_MUST_USE lika_status lika_biss_decode(const lika_biss_layout *layout, const uint_least8_t *rx,
                                           size_t rx_bits, lika_reading *reading);

/**
 * Writes the `tx_bits` bits that a peripheral would receive for a reading's counts and flags, with
 * zeros after the CRC.
 *
 * @param layout The frame's layout.
 * @param reading The counts, and the error, warning and CDS flags.
 * @param delay_bits The line delay: ones beyond the first two.
 * @param ack_bits The length of the acknowledge, at least 1.
 * @param tx Receives the bits.
 * @param tx_bits How many to write.
 * @retval LIKA_ERR_RANGE The counts do not fit.
 * @retval LIKA_ERR_TRUNCATED The frame does not fit in `tx_bits`.
 * @retval LIKA_ERR_ARGUMENT The layout is not valid, or `ack_bits` is 0.
 */
LIKA_MUST_USE lika_status lika_biss_encode(const lika_biss_layout *layout,
                                           const lika_reading *reading, unsigned delay_bits,
                                           unsigned ack_bits, uint_least8_t *tx, size_t tx_bits);

/** @} */

LIKA_END_DECLS

#endif
