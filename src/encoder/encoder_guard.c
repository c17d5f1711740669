/* A tracker in the cycle. It is called through a pointer, so that it links only if used. */
#include <lika/tracker.h>

#include "encoder_state.h"

static lika_status encoder_check(lika_encoder *encoder, lika_status status, lika_reading *reading)
{
    if ((reading->flags & LIKA_READING_REBASED) != 0) {
        lika_tracker_rescale(encoder->guard, &encoder->scale);
    }
    status = lika_tracker_update(encoder->guard, status, reading, encoder->started_us);
    if (status == LIKA_UNSETTLED) {
        reading->counts = 0;
    }
    return status;
}

void lika_encoder_guard(lika_encoder *encoder, struct lika_tracker *tracker)
{
    encoder->check = encoder_check;
    encoder->guard = tracker;
}
