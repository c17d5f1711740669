/**
 * @file
 * The checksums of BiSS and Panasonic.
 */
#ifndef LIKA_CRC_H
#define LIKA_CRC_H

#include "base.h"

LIKA_BEGIN_DECLS

/**
 * @defgroup crc Checksums
 * Each function returns the value as it is sent. None uses a table, and all may be called from an
 * interrupt.
 * @{
 */

/** The CRC of a BiSS position frame: x^6 + x + 1 from 0, inverted. Leading zeros change nothing. */
unsigned lika_crc6(uint64_t bits);

/** The CRC of a BiSS register header or byte: x^4 + x + 1 from 0, inverted, over up to 16 bits. */
unsigned lika_crc4(unsigned bits);

/** Panasonic's CRC, x^8 + 1, which is the XOR of the bytes. */
unsigned lika_crc8(const uint_least8_t *bytes, size_t size);

/** @} */

LIKA_END_DECLS

#endif
