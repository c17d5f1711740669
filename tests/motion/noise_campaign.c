#include "noise_campaign.h"

#include <stdlib.h>

#include <lika/encoder.h>
#include <lika/tracker.h>

#include "random.h"

#define CYCLE_US 100
#define CYCLE_JITTER_US 10
#define TRANSFER_US 40
#define FRAMES_PER_FAULT 10
#define WARM_UP_FRAMES 32
#define FRACTION 65536 /* The axis moves in these parts of a count. */

const noise_link noise_links[] = {
    {"SSI, SMA21-BG-0001", &lika_sma21_bg_0001, 2400, 0, false},
    {"SSI, ASC85-GG", &lika_asc85_gg, 3000, 0, false},
    {"BiSS, SMA21-SC-0001", &lika_sma21_sc_0001, 2400, 6, false},
    {"BiSS, ASC85-SC", &lika_asc85_sc, 3000, 6, true},
    {"BiSS, SMLA-I7-08", &lika_smla_i7_08, 2000, 1, false},
    {"Panasonic, SMA21-JP-0001", &lika_sma21_jp_0001, 2400, 0, false},
};
const size_t noise_link_count = sizeof noise_links / sizeof noise_links[0];

typedef struct axis {
    int64_t position;
    int64_t speed;     /* A microsecond. */
    int64_t max_speed; /* The same. */
    int64_t travel;    /* 0 if rotary. */
} axis;

typedef struct master {
    lika_encoder encoder;
    noise_tally *tally;
    int64_t anchor;     /* The last right position that it reported... */
    uint64_t anchor_us; /* ...when... */
    unsigned steps;     /* ...and how many it has reported since. */
} master;

typedef struct campaign {
    const noise_link *link;
    uint64_t seed;
    uint64_t now_us;
    double counts_per_us; /* The speed limit. */
    axis axis;
    unsigned stuck_frames;
    bool stuck_high;
    /* This cycle. */
    int64_t truth; /* Continuous. */
    uint32_t sent;
    noise_frame frame;
    noise_fault fault;
    bool intact;
} campaign;

uint32_t noise_wrong(const noise_tally *tally)
{
    uint32_t sum = 0;

    for (unsigned fault = 0; fault < NOISE_FAULTS; fault++) {
        sum += tally->wrong[fault];
    }
    return sum;
}

/* Stretches of about 1000 frames: at rest, at the limit, or in between. */
static void move(campaign *run, uint32_t elapsed_us)
{
    axis *a = &run->axis;
    int64_t ahead;

    if (random_below(&run->seed, 1000) == 0) {
        int64_t percent = (int64_t)random_below(&run->seed, 151) - 25;

        percent = percent < 0 ? 0 : (percent > 100 ? 100 : percent);
        a->speed = a->max_speed * percent / (random_below(&run->seed, 2) != 0 ? 100 : -100);
    }
    ahead = a->position + a->speed * elapsed_us;
    if (a->travel != 0 && (ahead < a->travel / 100 || ahead > a->travel)) {
        a->speed = -a->speed;
    }
    a->position += a->speed * elapsed_us;
    run->now_us += elapsed_us;
}

static void send(campaign *run, bool noisy)
{
    const lika_model *model = run->link->model;
    int64_t age_us = model->family == LIKA_FAMILY_SMA21 ? (int64_t)(run->now_us * 3 % 100) / 3 : 0;
    unsigned longer = run->link->ack_jitter ? random_below(&run->seed, 2) : 0;
    noise_frame clean;

    run->truth = (run->axis.position - run->axis.speed * age_us) / FRACTION;
    run->sent = (uint32_t)(run->truth % (INT64_C(1) << model->resolution_bits));
    clean = noise_frame_of(model, run->sent, run->link->ack_clocks + longer);
    run->frame = clean;
    if (run->stuck_frames != 0) {
        run->stuck_frames--;
        run->frame.bits = run->stuck_high ? UINT64_MAX : 0;
    } else if (noisy && random_below(&run->seed, FRAMES_PER_FAULT) == 0) {
        run->fault = (noise_fault)random_below(&run->seed, NOISE_FAULTS);
        run->stuck_high = random_below(&run->seed, 2) != 0;
        noise_damage(&run->frame, run->fault, run->stuck_high, &run->seed);
        if (run->fault == NOISE_STUCK && random_below(&run->seed, 100) == 0) {
            run->stuck_frames = 1 + random_below(&run->seed, 50);
        }
    }
    run->intact = run->frame.bits == clean.bits && run->frame.cut == clean.cut;
}

static int64_t distance(const campaign *run, int64_t from, int64_t to)
{
    int64_t turn = run->link->model->scale.counts_per_turn;
    int64_t apart = llabs(to - from);

    return turn != 0 && apart > turn / 2 ? llabs(turn - apart) : apart;
}

/* The window as tracker.h defines it, summed over the steps since the last right position. */
static double window(const campaign *run, const master *m)
{
    double slack_us = run->link->model->family == LIKA_FAMILY_SMA21 ? 35 : 1;

    return run->counts_per_us * ((double)(run->now_us - m->anchor_us) + m->steps * slack_us) +
           m->steps * 3.0;
}

static bool cycle(const campaign *run, master *m, bool counted)
{
    uint_least8_t rx[LIKA_MAX_RX_BYTES];
    lika_exchange exchange;
    lika_reading reading;
    lika_status status;
    size_t bits;

    lika_encoder_next(&m->encoder, (uint32_t)run->now_us, &exchange);
    bits = noise_receive(&run->frame, &exchange, rx);
    status = lika_encoder_complete(&m->encoder, rx, bits, (uint32_t)(run->now_us + TRANSFER_US),
                                   &reading);
    if (status != LIKA_OK) {
        m->tally->rejected += counted && run->intact;
    } else if (reading.counts == run->sent) {
        m->anchor = run->sent;
        m->anchor_us = run->now_us;
        m->steps = 0;
    } else {
        int64_t error = distance(run, run->sent, reading.counts);

        m->steps++;
        m->tally->wrong[run->fault]++;
        m->tally->outside += (double)distance(run, m->anchor, reading.counts) > window(run, m);
        m->tally->worst = error > m->tally->worst ? error : m->tally->worst;
    }
    return !counted || exchange.wait_us == 0;
}

/* After a right reading the tracker has the continuous position, or admits that it may not. */
static bool tracked(const campaign *run, lika_tracker *tracker)
{
    lika_motion motion;

    if (lika_tracker_motion(tracker, &motion) == LIKA_OK) {
        return motion.counts == run->truth;
    }
    return lika_tracker_preset(tracker, run->truth, NULL) == LIKA_OK &&
           (motion.flags & LIKA_MOTION_TURNS_LOST) != 0 &&
           (motion.counts - run->truth) % run->link->model->scale.counts_per_turn == 0;
}

bool noise_run(const noise_link *link, uint32_t frames, uint64_t seed, noise_result *result)
{
    const lika_model *model = link->model;
    const lika_tracker_config config = {.max_speed = link->max_speed,
                                        .settle_us = LIKA_TRACKER_NO_SETTLING};
    campaign run = {.link = link, .seed = seed, .now_us = UINT32_MAX - 1000000};
    master off = {.tally = &result->off};
    master on = {.tally = &result->on};
    lika_tracker tracker;

    *result = (noise_result){0};
    if (model->scale.counts_per_turn != 0) {
        run.counts_per_us = link->max_speed / 60e6 * model->scale.counts_per_turn;
        run.axis.position = INT64_C(1) << 60;
    } else {
        run.counts_per_us = (double)link->max_speed / model->scale.step_nm;
        run.axis.travel = model->travel_mm * INT64_C(1000000) / model->scale.step_nm * FRACTION;
        run.axis.position = run.axis.travel / 2;
    }
    run.axis.max_speed = (int64_t)(run.counts_per_us * FRACTION);
    if (lika_encoder_init(&off.encoder, model, NULL) != LIKA_OK ||
        lika_encoder_init(&on.encoder, model, NULL) != LIKA_OK ||
        lika_tracker_init(&tracker, model, &config) != LIKA_OK) {
        return false;
    }
    lika_encoder_guard(&on.encoder, &tracker);

    for (uint32_t frame = 0; frame < WARM_UP_FRAMES + frames; frame++) {
        bool counted = frame >= WARM_UP_FRAMES;

        move(&run, CYCLE_US - CYCLE_JITTER_US + random_below(&run.seed, 2 * CYCLE_JITTER_US + 1));
        send(&run, counted);
        result->damaged += !run.intact;
        if (!cycle(&run, &off, counted) || !cycle(&run, &on, counted)) {
            return false;
        }
        if (frame == WARM_UP_FRAMES - 1 &&
            lika_tracker_preset(&tracker, run.truth, NULL) != LIKA_OK) {
            return false;
        }
        if (counted && on.anchor_us == run.now_us) {
            result->mistracked += !tracked(&run, &tracker);
        }
    }
    return true;
}
