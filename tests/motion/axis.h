/* Shorthands for driving a tracker in tests. */
#ifndef LIKA_TESTS_MOTION_AXIS_H
#define LIKA_TESTS_MOTION_AXIS_H

#include <lika/tracker.h>

#include "check.h"

#define ASC85_TURN (INT64_C(1) << 25)

static inline lika_status feed(lika_tracker *tracker, int64_t counts, uint32_t time_us)
{
    lika_reading reading = {.counts = counts};

    return lika_tracker_update(tracker, LIKA_OK, &reading, time_us);
}

static inline void miss(lika_tracker *tracker, lika_status status, uint32_t time_us)
{
    assert_status(lika_tracker_update(tracker, status, NULL, time_us), status);
}

/* Feeds one position, all at one time, until it is taken up. Returns how often that took. */
static inline unsigned insist(lika_tracker *tracker, int64_t counts, uint32_t time_us)
{
    unsigned readings = 1;

    while (feed(tracker, counts, time_us) != LIKA_OK) {
        assert_true(++readings <= 255);
    }
    return readings;
}

/* A tracker that is at rest at `counts` at `time_us`. */
static inline lika_tracker started(const lika_model *model, lika_tracker_config config,
                                   int64_t counts, uint32_t time_us)
{
    lika_tracker tracker;

    config.settle_us = LIKA_TRACKER_NO_SETTLING;
    assert_ok(lika_tracker_init(&tracker, model, &config));
    (void)insist(&tracker, counts, time_us);
    return tracker;
}

static inline lika_motion motion_with(const lika_tracker *tracker, lika_status expected)
{
    lika_motion motion;

    assert_status(lika_tracker_motion(tracker, &motion), expected);
    return motion;
}

static inline lika_motion motion_of(const lika_tracker *tracker)
{
    return motion_with(tracker, LIKA_OK);
}

static inline int64_t floor_mod(int64_t value, int64_t modulus)
{
    return (value % modulus + modulus) % modulus;
}

#endif
