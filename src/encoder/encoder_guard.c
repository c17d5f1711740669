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
    const lika_scale *shipped = &encoder->model->scale;

    /* A tracker set up from the model alone would unwrap at the wrong count. */
    if (tracker != NULL && (encoder->scale.counts_per_turn != shipped->counts_per_turn ||
                            encoder->scale.first_count != shipped->first_count)) {
        lika_tracker_rescale(tracker, &encoder->scale);
    }
    encoder->check = encoder_check;
    encoder->guard = tracker;
}
