/* A tracker in the cycle. It is called through a pointer, so that it links only if used. */
#include <lika/tracker.h>

#include "encoder_state.h"

static lika_status encoder_check(lika_encoder *encoder, lika_status status, lika_reading *reading)
{
    const uint_least16_t flags = reading->flags;

    if ((flags & LIKA_READING_REBASED) != 0) {
        lika_tracker_rescale(encoder->guard, &encoder->scale);
        /* Settings that were only found out leave the caller's origin and the settling in force. */
        if (!encoder_has(encoder, ENCODER_REZEROED)) {
            reading->flags ^= LIKA_READING_REBASED;
        }
        encoder_clear(encoder, ENCODER_REZEROED);
    }
    status = lika_tracker_update(encoder->guard, status, reading, encoder->started_us);
    reading->flags = flags;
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
    encoder_clear(encoder, ENCODER_REZEROED);
    encoder->check = encoder_check;
    encoder->guard = tracker;
}
