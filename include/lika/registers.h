/**
 * @file
 * The families' register maps, and the ASC85's fault bits.
 */
#ifndef LIKA_REGISTERS_H
#define LIKA_REGISTERS_H

#include "model.h"

LIKA_BEGIN_DECLS

/**
 * @defgroup registers Register maps and faults
 * What each family's BiSS registers allow, and what the ASC85's fault bits are called. Everything
 * here may be called from an interrupt.
 * @{
 */

/** The bits that lika_register_rights() returns. */
enum lika_register_right {
    LIKA_REGISTER_READ = 0x01, /**< The register can be read. */
    LIKA_REGISTER_WRITE = 0x02 /**< The library will write it. */
};

/**
 * What may be done with a register: any of ::lika_register_right, or 0 if the family has none
 * there. #LIKA_FAMILY_OTHER allows everything up to 7Fh.
 */
unsigned lika_register_rights(lika_family family, unsigned address);

/** The ASC85's faults, each as the number of its bit in lika_diagnosis::faults. */
typedef enum lika_asc85_fault {
    LIKA_ASC85_SENSOR_2 = 0,           /**< 74h: sensor 2 has a fault; see 77h. */
    LIKA_ASC85_SENSOR_1 = 2,           /**< 74h: sensor 1 has a fault; see 75h and 76h. */
    LIKA_ASC85_INTERPOLATOR = 3,       /**< 74h: the interpolator has one; see 75h and 76h. */
    LIKA_ASC85_PHYSICAL_ZERO = 4,      /**< 74h: the physical-zero procedure failed. */
    LIKA_ASC85_CONTROL = 8,            /**< 75h: the amplitude control is at a limit. */
    LIKA_ASC85_SIGNAL = 9,             /**< 75h: an analogue signal is out of range. */
    LIKA_ASC85_SYNCHRONISATION = 11,   /**< 75h: period counter and interpolator disagree. */
    LIKA_ASC85_CONFIGURATION = 12,     /**< 75h: the EEPROM is faulty, or is being written. */
    LIKA_ASC85_INTERPOLATION = 13,     /**< 75h: read before the conversion had ended. */
    LIKA_ASC85_ABSOLUTE_DATA = 14,     /**< 75h: the internal absolute data was bad. */
    LIKA_ASC85_AC_LOW = 16,            /**< 76h: the differential amplitude is too low. */
    LIKA_ASC85_DC_LOW = 17,            /**< 76h: the DC level is too low. */
    LIKA_ASC85_LEVEL_LOW = 18,         /**< 76h: the signal level is too low. */
    LIKA_ASC85_CURRENT_LOW = 19,       /**< 76h: the control current is at its minimum. */
    LIKA_ASC85_AC_HIGH = 20,           /**< 76h: the differential amplitude is too high. */
    LIKA_ASC85_DC_HIGH = 21,           /**< 76h: the DC level is too high. */
    LIKA_ASC85_LEVEL_HIGH = 22,        /**< 76h: the signal level is too high. */
    LIKA_ASC85_CURRENT_HIGH = 23,      /**< 76h: the control current is at its maximum. */
    LIKA_ASC85_ILLUMINATION = 24,      /**< 77h: the light is outside its control range. */
    LIKA_ASC85_STEP = 26,              /**< 77h: the position skipped a step. */
    LIKA_ASC85_EEPROM = 27,            /**< 77h: talking to the EEPROM failed. */
    LIKA_ASC85_CONVERSION = 28,        /**< 77h: the SAR conversion had not ended. */
    LIKA_ASC85_REGISTER_TRANSFER = 29, /**< 77h: a register transfer had a bad CRC. */
    LIKA_ASC85_EXTERNAL = 30           /**< 77h: an external or internal error. */
} lika_asc85_fault;

/**
 * A fault as a word for logs: its name in lower case without the prefix, such as `"sensor_2"`.
 * NULL for a bit that has no meaning. The text is linked only if this is called.
 */
const char *lika_asc85_fault_name(unsigned bit);

/** @} */

LIKA_END_DECLS

#endif
