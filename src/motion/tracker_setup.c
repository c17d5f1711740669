/* Turns a configuration in physical units into the figures that an update needs. */
#include "motion_math.h"
#include "tracker_state.h"

#define TRACKER_DEFAULT_SETTLE_US UINT32_C(250000)
#define TRACKER_DEFAULT_BANDWIDTH_HZ 100
#define TRACKER_DEFAULT_JITTER_COUNTS 2
#define TRACKER_DEFAULT_LOST_AFTER 5
#define TRACKER_DEFAULT_CONFIRM_READINGS 8
#define TRACKER_MAX_BANDWIDTH_HZ 10000
#define TRACKER_GAIN_PER_HZ UINT32_C(26986) /* 2 pi 2^32 / 10^6 */
#define TRACKER_SMA21_AGE_US 34             /* It updates its position at 30 kHz. */

static uint32_t tracker_default(uint32_t value, uint32_t fallback)
{
    return value != 0 ? value : fallback;
}

/* The speed limit in 2^-16 counts a microsecond, rounded up; UINT32_MAX if it is more. */
static uint32_t tracker_rate(const lika_tracker *tracker, const lika_scale *scale)
{
    uint32_t times = 1;
    uint32_t over = UINT32_C(1000000);
    uint64_t rate;

    if (tracker->speed_in_counts) {
        /* A unit that turns up later does not change what the caller meant. */
    } else if (scale->counts_per_turn != 0) {
        times = scale->counts_per_turn;
        over = UINT32_C(60000000);
    } else if (scale->step_nm != 0) {
        times = tracker_default(scale->step_divisor, 1);
        over = scale->step_nm;
    }
    rate = (uint64_t)tracker->max_speed * times;
    if (rate >> 46 != 0) {
        return UINT32_MAX;
    }
    rate = (rate << 16) + (over - 1);
    (void)lika_floor_divide_(&rate, over);
    return rate >> 32 != 0 ? UINT32_MAX : (uint32_t)rate;
}

void lika_tracker_rescale(lika_tracker *tracker, const lika_scale *scale)
{
    uint32_t turn = scale->counts_per_turn;

    tracker->state = LIKA_TRACKER_SETTLING;
    tracker->agreed = 0;
    tracker->counts_per_turn = turn;
    tracker->first_count = 0;
    tracker->turn_window = UINT32_MAX;
    if (turn != 0) {
        tracker->first_count = scale->first_count;
        tracker->zero = lika_floor_divide_(&tracker->zero, turn);
        /*
         * Half a turn is where true steps become ambiguous. But a wrong reading inside the window
         * and the way back from it can add up to a turn from a third on.
         */
        tracker->turn_window = turn >> 2;
    }
    tracker->rate = tracker_rate(tracker, scale);
    /* Under 2^31 whatever the rate: slack_us is at most 2^14 and a little. */
    tracker->slack =
        (uint32_t)((uint64_t)tracker->rate * tracker->slack_us >> 16) + 1 + tracker->jitter_counts;
    if (tracker->max_speed == 0) {
        tracker->slack = INT32_MAX;
        tracker->turn_window = UINT32_MAX;
    }
}

lika_status lika_tracker_init(lika_tracker *tracker, const lika_model *model,
                              const lika_tracker_config *config)
{
    static const lika_tracker_config defaults = {0};
    const lika_scale *scale;
    uint32_t bandwidth_hz;
    uint64_t time_constant = UINT32_MAX;

    *tracker = (lika_tracker){0};
    if (model == NULL) {
        return LIKA_ERR_ARGUMENT;
    }
    if (config == NULL) {
        config = &defaults;
    }
    scale = config->scale != NULL ? config->scale : &model->scale;
    tracker->speed_in_counts = (scale->counts_per_turn | scale->step_nm) == 0;
    tracker->max_speed = config->max_speed;
    if (config->no_speed_limit) {
        tracker->flags = LIKA_MOTION_UNGUARDED;
    } else if (config->max_speed == 0 && scale->step_nm != 0) {
        tracker->max_speed = model->max_speed_mm_s;
    }
    if ((tracker->max_speed == 0) != config->no_speed_limit) {
        return LIKA_ERR_ARGUMENT;
    }

    if (config->negative_counts != 0) {
        /* Every layout starts with its position_bits. */
        uint32_t bits = tracker_default(model->resolution_bits, model->layout.ssi.position_bits);

        if (scale->counts_per_turn != 0) {
            return LIKA_ERR_ARGUMENT;
        }
        tracker->linear_mask = bits - 1 < 32 ? UINT32_MAX >> (32 - bits) : 0;
        if (config->negative_counts > tracker->linear_mask) {
            return LIKA_ERR_RANGE;
        }
        tracker->negative_counts = config->negative_counts;
    }

    bandwidth_hz = tracker_default(config->bandwidth_hz, TRACKER_DEFAULT_BANDWIDTH_HZ);
    if (bandwidth_hz > TRACKER_MAX_BANDWIDTH_HZ || config->jitter_us > LIKA_TRACKER_MAX_JITTER_US) {
        return LIKA_ERR_RANGE;
    }
    tracker->gain = bandwidth_hz * TRACKER_GAIN_PER_HZ;
    (void)lika_floor_divide_(&time_constant, tracker->gain);
    tracker->time_constant_us = (uint32_t)time_constant + 1;

    tracker->settling = TRACKER_AWAITING_FRAME;
    tracker->settle_us = tracker_default(config->settle_us, TRACKER_DEFAULT_SETTLE_US) - 1;
    tracker->lost_after =
        (uint_least8_t)tracker_default(config->lost_after, TRACKER_DEFAULT_LOST_AFTER);
    tracker->confirm_readings =
        (uint_least8_t)tracker_default(config->confirm_readings, TRACKER_DEFAULT_CONFIRM_READINGS);
    tracker->jitter_counts = tracker_default(config->jitter_counts, TRACKER_DEFAULT_JITTER_COUNTS);
    tracker->slack_us = (uint32_t)config->jitter_us + 1 +
                        (model->family == LIKA_FAMILY_SMA21 ? TRACKER_SMA21_AGE_US : 0);
    tracker->inverted = config->origin.inverted;
    tracker->zero = (uint64_t)config->origin.zero_counts;
    lika_tracker_rescale(tracker, scale);

    /* The filter holds about one time constant's travel in 32 bits. */
    if (tracker->rate == UINT32_MAX ||
        (uint64_t)tracker->rate * tracker->time_constant_us >> 46 != 0) {
        return LIKA_ERR_RANGE;
    }
    tracker->ready = true;
    return LIKA_OK;
}
