/**
 * @file
 * The absolute position against an incremental one.
 */
#ifndef LIKA_CROSSCHECK_H
#define LIKA_CROSSCHECK_H

#include "status.h"

LIKA_BEGIN_DECLS

/**
 * @defgroup crosscheck Cross-check
 * Checks that the absolute position and a count of AB edges or sin/cos phase have moved alike. It
 * is a diagnostic, not a certified safety function. May be called from an interrupt; does not
 * divide.
 * @{
 */

/** How the two positions relate. Zero is the default throughout, and suits an SMA21's AB. */
typedef struct lika_crosscheck_config {
    /**
     * How far they may drift apart, in absolute counts. Allow for twice the distance covered
     * between the two samples, and on the SMA21 for the 34 us that its position can be old.
     */
    uint32_t tolerance_counts;
    /** This many absolute counts... (0 means 1; an ASC85 as shipped has 8192 in a period.) */
    uint32_t counts;
    /** ...span this many incremental steps. (0 means 1; a period of phase has 65536.) */
    uint32_t steps;
    /** The absolute position counts the other way. That setting does not affect AB or sin/cos. */
    bool inverted;
} lika_crosscheck_config;

/** One comparison. Clear it to start, and again after a preset or a change of the settings. */
typedef struct lika_crosscheck {
    /** @privatesection */
    uint64_t difference;
    bool started;
} lika_crosscheck;

/**
 * Compares two positions of the same moment with the first pair. Both must be continuous: take a
 * rotary one from a tracker, and the steps from lika_quadrature::counts.
 *
 * @retval LIKA_OK They agree.
 * @retval LIKA_PENDING This is the first pair.
 * @retval LIKA_ERR_IMPLAUSIBLE They have drifted apart by more than the tolerance.
 */
LIKA_MUST_USE lika_status lika_crosscheck_update(lika_crosscheck *check,
                                                 const lika_crosscheck_config *config,
                                                 int64_t counts, int64_t steps);

/** @} */

LIKA_END_DECLS

#endif
