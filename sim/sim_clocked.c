/*
 * The clock of SSI and BiSS: frames, timeouts, the wake-up, and the limits on the master. Frames
 * are told apart even while the device is off or cut off, because faults are scheduled by frame.
 */
#include <string.h>

#include "sim_private.h"

#define SIM_WAKE_QUIET_NS UINT32_C(40000)
#define SIM_WAKE_PULSES 2U

/* An adaptive timeout is 1.5 clocks and this, which gives the ASC85's 0.35 us at 10 MHz. */
#define SIM_ADAPTIVE_EXTRA_NS 200U
#define SIM_ADAPTIVE_LIMIT_NS UINT32_C(16000)

/* Edges are counted up to here, which leaves room for a frame's length in 16 bits. */
#define SIM_MAX_EDGES 0xFE00U

static bool sim_answers(const lika_sim *sim)
{
    return sim->link.clocked.answer == SIM_ANSWER_FRAME;
}

static bool sim_had_pulses(const lika_sim *sim)
{
    return sim->phase == SIM_WAKING && sim->link.clocked.pulses >= SIM_WAKE_PULSES;
}

static bool sim_rests_high(const lika_sim *sim)
{
    return sim->phase == SIM_RUNNING || sim_had_pulses(sim);
}

void lika_sim_clock_idle_(lika_sim *sim)
{
    const uint32_t kinds = lika_sim_next_kinds_(sim);
    const uint32_t high = SIM_KIND(LIKA_SIM_STUCK_HIGH) | SIM_KIND(LIKA_SIM_CUT_CABLE);

    lika_sim_drive_slo_(sim, (kinds & SIM_KIND(LIKA_SIM_STUCK_LOW)) == 0 &&
                                 ((kinds & high) != 0 || sim_rests_high(sim)));
}

/* 0 where the timeout adapts to the clock. */
static uint32_t sim_fixed_timeout_ns(const lika_sim *sim)
{
    static const uint_least8_t smla_us[] = {16, 8, 2, 1};
    const bool settable = sim->facts.family == LIKA_FAMILY_SMLA && sim_is_biss(sim);

    return SIM_NS_PER_US * (settable ? smla_us[sim->live.timeout & 3U] : sim->facts.timeout_us);
}

static void sim_wake(lika_sim *sim, uint64_t quiet_ns)
{
    if (quiet_ns < SIM_WAKE_QUIET_NS) {
        return;
    }
    if (sim->phase == SIM_ASLEEP) {
        sim->phase = SIM_WAKING;
        sim->link.clocked.pulses = 0;
    } else if (sim_had_pulses(sim)) {
        sim->phase = SIM_RUNNING;
    }
}

static void sim_begin_clocked_frame(lika_sim *sim, uint64_t quiet_ns)
{
    struct lika_sim_clocked_ *link = &sim->link.clocked;

    lika_sim_begin_frame_(sim);
    link->edges = 0;
    link->period_ns = 0;
    link->timeout_ns = sim_or_default(sim_fixed_timeout_ns(sim), SIM_ADAPTIVE_LIMIT_NS);
    link->start_edge = sim_is_biss(sim) ? 3 : 1;
    if (sim_hit(sim, LIKA_SIM_CUT_CABLE)) {
        link->answer = SIM_ANSWER_ONES;
        return;
    }
    sim_wake(sim, quiet_ns);
    if (sim->phase != SIM_RUNNING) {
        link->answer = sim_rests_high(sim) ? SIM_ANSWER_ONES : SIM_ANSWER_ZEROS;
        return;
    }
    link->answer = SIM_ANSWER_FRAME;
    if (!sim_is_biss(sim)) {
        if (quiet_ns <= sim_us_to_ns(sim->facts.pause_us)) {
            lika_sim_violate_once_(sim, LIKA_SIM_PAUSE);
        }
        lika_sim_compose_(sim);
    }
}

/* Whether the device has sent its whole frame, and the clock goes on. */
static bool sim_past_frame(const lika_sim *sim)
{
    return sim_answers(sim) && sim->link.clocked.edges >= 2 &&
           sim->link.clocked.edges > lika_sim_last_edge_(sim);
}

/* A rest after the frame is not a slow clock as well. */
static void sim_violate_rest(lika_sim *sim, lika_sim_violation violation)
{
    lika_sim_violate_once_(sim, violation);
    sim->reported |= 1U << LIKA_SIM_CLOCK_SLOW;
}

static void sim_clock_falls(lika_sim *sim, uint64_t high_ns)
{
    struct lika_sim_clocked_ *link = &sim->link.clocked;

    if (!sim->in_frame) {
        sim_begin_clocked_frame(sim, high_ns);
        lika_sim_drive_slo_(sim, lika_sim_answer_bit_(sim, 0));
    } else if (high_ns > link->period_ns && sim_past_frame(sim)) {
        sim_violate_rest(sim, LIKA_SIM_PAUSE);
    }
    if (link->pulses < SIM_WAKE_PULSES && !sim_hit(sim, LIKA_SIM_CUT_CABLE)) {
        link->pulses++;
    }
}

/* An acknowledge that lasts a time is turned into clocks at the frame's first period. */
static unsigned sim_ack_clocks(lika_sim *sim, uint32_t period_ns)
{
    uint64_t clocks = sim_or_default(sim->config.ack_clocks, 1);

    if (sim->config.ack_ns != 0 || sim_hit(sim, LIKA_SIM_LATE)) {
        const uint64_t least_ns = clocks * period_ns;
        const uint64_t ns = (sim->config.ack_ns > least_ns ? sim->config.ack_ns : least_ns) +
                            lika_sim_fault_value_(sim, LIKA_SIM_LATE, 0);

        clocks = (ns + period_ns - 1) / period_ns;
    }
    if (sim->config.ack_jitter) {
        clocks += lika_sim_random_(sim) & 1U;
    }
    return clocks < SIM_MAX_EDGES ? (unsigned)clocks : SIM_MAX_EDGES;
}

/* At the second rising edge the period is known, and the acknowledge begins. */
static void sim_measure_clock(lika_sim *sim, uint32_t period_ns)
{
    struct lika_sim_clocked_ *link = &sim->link.clocked;

    link->period_ns = period_ns;
    if (sim_fixed_timeout_ns(sim) == 0) {
        const uint32_t timeout_ns = period_ns + period_ns / 2 + SIM_ADAPTIVE_EXTRA_NS;

        link->timeout_ns = timeout_ns < SIM_ADAPTIVE_LIMIT_NS ? timeout_ns : SIM_ADAPTIVE_LIMIT_NS;
    }
    if (sim_is_biss(sim) && sim_answers(sim)) {
        link->start_edge = (uint_least16_t)(2 + sim_ack_clocks(sim, sim_or_default(period_ns, 1)));
    }
}

static void sim_clock_rises(lika_sim *sim, uint64_t low_ns)
{
    struct lika_sim_clocked_ *link = &sim->link.clocked;
    const uint32_t period_ns = (uint32_t)sim->now_ns - link->rise_ns;

    link->rise_ns = (uint32_t)sim->now_ns;
    if (link->edges == 0) {
        link->edges = 1;
        if (sim_is_biss(sim) && sim_answers(sim)) {
            lika_sim_compose_(sim);
        }
        return;
    }
    if (low_ns > link->period_ns && sim_is_biss(sim) && sim_past_frame(sim)) {
        sim_violate_rest(sim, LIKA_SIM_SHORT_CDM);
    }
    if (sim_answers(sim) && period_ns < sim->facts.min_period_ns) {
        lika_sim_violate_once_(sim, LIKA_SIM_CLOCK_FAST);
    } else if (sim_answers(sim) && period_ns > sim->facts.max_period_ns) {
        lika_sim_violate_once_(sim, LIKA_SIM_CLOCK_SLOW);
    }
    if (link->edges == 1) {
        sim_measure_clock(sim, period_ns);
    }
    if (link->edges < SIM_MAX_EDGES) {
        link->edges++;
    }
}

void lika_sim_clock_edge_(lika_sim *sim, bool high)
{
    struct lika_sim_clocked_ *link = &sim->link.clocked;
    const uint64_t steady_ns = sim->now_ns - link->edge_ns;

    if (high == sim_level(sim, LIKA_SIM_MA)) {
        return;
    }
    sim_show(sim, LIKA_SIM_MA, high);
    link->edge_ns = sim->now_ns;
    if (!high) {
        sim_clock_falls(sim, steady_ns);
    } else if (sim->in_frame) {
        sim_clock_rises(sim, steady_ns);
        lika_sim_drive_slo_(sim, lika_sim_answer_bit_(sim, link->edges));
    } else {
        return; /* The release of CDM = 1 starts no frame. */
    }
    sim_set_timer(sim, SIM_TIMER_FRAME, sim->now_ns + link->timeout_ns);
}

void lika_sim_clock_timeout_(lika_sim *sim)
{
    const struct lika_sim_clocked_ *link = &sim->link.clocked;

    if (sim_answers(sim)) {
        /* A master cannot know that the device will be late. */
        const bool cut_short = link->edges == 0 || link->edges < lika_sim_last_edge_(sim);

        if (cut_short && !sim_hit(sim, LIKA_SIM_LATE)) {
            lika_sim_violate_once_(sim, LIKA_SIM_GAP);
        }
        if (sim_is_biss(sim)) {
            lika_sim_take_cdm_(sim, sim_level(sim, LIKA_SIM_MA) == sim_hit(sim, LIKA_SIM_FLIP_CDM));
        }
    } else if (link->answer == SIM_ANSWER_ONES && link->edges > SIM_WAKE_PULSES &&
               !sim->restarted && !sim_hit(sim, LIKA_SIM_CUT_CABLE)) {
        /* Nor can it know of a restart, so only the first wake-up is held against it. */
        lika_sim_violate_once_(sim, LIKA_SIM_WAKE_UP);
    }
    lika_sim_end_frame_(sim);
}

/* Whether the clocks after a frame's second, up to its last, are sure to hold no surprise. */
static bool sim_can_skip(const lika_sim *sim, uint32_t period_ns, size_t clocks)
{
    const struct lika_sim_clocked_ *link = &sim->link.clocked;
    const uint32_t high_ns = period_ns - period_ns / 2;

    return clocks > 3 && clocks < SIM_MAX_EDGES && sim->in_frame && link->edges == 2 &&
           link->period_ns == period_ns && high_ns < link->timeout_ns &&
           sim->config.line_delay_ns <= high_ns && link->flight_count == 0 &&
           (sim->watched & (LIKA_SIM_MA | LIKA_SIM_SLO)) == 0;
}

/* Goes from the third falling edge to the last, with the same result as the edges one by one. */
static void sim_skip_clocks(lika_sim *sim, uint32_t period_ns, uint_least8_t *rx, unsigned clocks)
{
    struct lika_sim_clocked_ *link = &sim->link.clocked;
    const unsigned skipped = clocks - 3;
    const uint64_t skipped_ns = (uint64_t)skipped * period_ns;
    const unsigned first_two = rx[0] & 0xC0U;
    const unsigned last = (clocks - 1) / 8;

    link->edges = (uint_least16_t)(link->edges + skipped);
    for (unsigned octet = 0; octet <= last; octet++) {
        rx[octet] = (uint_least8_t)lika_sim_answer_octet_(sim, octet);
    }
    rx[0] = (uint_least8_t)((rx[0] & 0x3FU) | first_two);
    rx[last] = (uint_least8_t)(rx[last] & 0xFF00U >> (clocks - 1) % 8);
    link->driven = lika_sim_answer_bit_(sim, link->edges);
    sim_show(sim, LIKA_SIM_SLO, link->driven);
    link->edge_ns += skipped_ns;
    link->rise_ns += (uint32_t)skipped_ns;
    sim->due_ns[SIM_TIMER_FRAME] += skipped_ns;
    lika_sim_advance(sim, skipped_ns);
}

/* What an SPI peripheral in mode 2 does. It ends half a period after the last rising edge. */
void lika_sim_clock_burst_(lika_sim *sim, uint32_t period_ns, uint_least8_t *rx, size_t clocks)
{
    const uint32_t low_ns = period_ns / 2;

    /* An RS-485 device is not on these wires, which then rest high. */
    memset(rx, sim_is_serial(sim) ? 0xFF : 0, (clocks / 8 + (clocks % 8 != 0)) * sizeof *rx);
    if (sim_is_serial(sim)) {
        lika_sim_advance(sim, (uint64_t)clocks * period_ns);
        return;
    }
    if (sim->in_frame && sim_past_frame(sim)) {
        sim_violate_rest(sim, LIKA_SIM_PAUSE);
    }
    for (size_t clock = 0; clock < clocks; clock++) {
        if (clock == 2 && sim_can_skip(sim, period_ns, clocks)) {
            sim_skip_clocks(sim, period_ns, rx, (unsigned)clocks);
            clock = clocks - 1;
        }
        lika_sim_clock_edge_(sim, false);
        if (sim_level(sim, LIKA_SIM_SLO)) {
            rx[clock / 8] = (uint_least8_t)(rx[clock / 8] | 0x80U >> clock % 8);
        }
        lika_sim_advance(sim, low_ns);
        lika_sim_clock_edge_(sim, true);
        lika_sim_advance(sim, period_ns - low_ns);
    }
}
