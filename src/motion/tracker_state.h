/*
 * What the tracker's private members mean.
 *
 * A "place" is a reading in the device's direction: from 0 within the turn if rotary, and signed if
 * linear. `accepted`, `candidate` and `zero` are places. `turns` counts the accepted place's wraps.
 * `rate` is the speed limit in 2^-16 counts a microsecond, and `velocity` is in 2^-32 of one.
 * `slack` is the window at equal times, and `gain` is 2^32 over the filter's time constant.
 */
#ifndef LIKA_SRC_TRACKER_STATE_H
#define LIKA_SRC_TRACKER_STATE_H

#include <lika/tracker.h>

/* lika_tracker::settling. */
enum {
    TRACKER_SETTLED = 0,
    TRACKER_SETTLING_SINCE_CANDIDATE = 1, /* Since lika_tracker::candidate_us. */
    TRACKER_AWAITING_FRAME = 2
};

static inline bool tracker_has_position(const lika_tracker *tracker)
{
    return tracker->state == LIKA_TRACKER_TRACKING || tracker->state == LIKA_TRACKER_BRIDGING;
}

/* The `turns` that put the accepted place in turn 0 as seen from the master's zero. */
static inline int tracker_home_turns(const lika_tracker *tracker)
{
    uint32_t place = (uint32_t)tracker->accepted;
    uint32_t zero = (uint32_t)tracker->zero;

    return tracker->inverted ? -(place > zero) : place < zero;
}

#endif
