/* Set-up, virtual time, the supply and the pins. */
#include <string.h>

#include "sim_private.h"

#define SIM_DEFAULT_STARTUP_US 1000U
#define SIM_MAX_VIOLATIONS 0xFFFFU

void lika_sim_violate_(lika_sim *sim, lika_sim_violation violation)
{
    if (sim->violations[violation] < SIM_MAX_VIOLATIONS) {
        sim->violations[violation]++;
    }
}

void lika_sim_violate_once_(lika_sim *sim, lika_sim_violation violation)
{
    const unsigned bit = 1U << (unsigned)violation;

    if ((sim->reported & bit) == 0) {
        sim->reported = (uint_least16_t)(sim->reported | bit);
        lika_sim_violate_(sim, violation);
    }
}

uint32_t lika_sim_violations(const lika_sim *sim)
{
    uint32_t sum = 0;

    for (unsigned kind = 0; kind < LIKA_SIM_VIOLATION_KINDS; kind++) {
        sum += sim->violations[kind];
    }
    return sum;
}

const char *lika_sim_violation_name(lika_sim_violation violation)
{
    static const char names[][12] = {
        "clock_fast", "clock_slow", "gap",      "pause", "short_cdm", "wake_up", "bad_request",
        "collision",  "busy",       "reserved", "lock",  "bad_value", "moving",  "short_pulse",
    };

    return (unsigned)violation < sizeof names / sizeof names[0] ? names[violation] : "unknown";
}

/* A counter through MurmurHash3's finaliser: every seed is good, 0 too. */
uint32_t lika_sim_random_(lika_sim *sim)
{
    uint32_t mixed = sim->random += UINT32_C(0x9E3779B9);

    mixed = (mixed ^ (mixed >> 16)) * UINT32_C(0x85EBCA6B);
    mixed = (mixed ^ (mixed >> 13)) * UINT32_C(0xC2B2AE35);
    return mixed ^ (mixed >> 16);
}

/* Between frames, the data line shows the device's phase and the faults that come next. */
void lika_sim_rest_line_(lika_sim *sim)
{
    if (sim->in_frame) {
        return;
    }
    if (sim_is_serial(sim)) {
        lika_sim_sd_idle_(sim);
    } else {
        lika_sim_clock_idle_(sim);
    }
}

static void sim_finish_startup(lika_sim *sim)
{
    sim->phase = sim_is_biss(sim) && !sim->config.awake ? SIM_ASLEEP : SIM_RUNNING;
    sim->device.started_ns = sim->now_ns;
    sim->device.good_physical = lika_sim_physical(sim);
    if (sim->phase == SIM_ASLEEP) {
        sim->link.clocked.edge_ns = sim->now_ns;
    }
    lika_sim_rest_line_(sim);
}

lika_status lika_sim_init(lika_sim *sim, const lika_model *model, const lika_sim_config *config)
{
    lika_sim_config wanted = {0};
    struct lika_sim_facts_ facts;

    /* A copy, because `config` may be the simulator's own. */
    if (config != NULL) {
        wanted = *config;
    }
    if (model == NULL || !lika_sim_learn_(&facts, model)) {
        return LIKA_ERR_ARGUMENT;
    }
    if (wanted.line_delay_ns > LIKA_SIM_MAX_LINE_DELAY_NS) {
        return LIKA_ERR_RANGE;
    }
    memset(sim, 0, sizeof *sim);
    sim->config = wanted;
    sim->facts = facts;
    sim->random = wanted.seed;
    lika_sim_factory_(&sim->saved);
    sim->live = sim->saved;
    for (unsigned timer = 0; timer < SIM_TIMERS; timer++) {
        sim->due_ns[timer] = SIM_NEVER;
    }
    sim->levels = facts.pins & (LIKA_SIM_MA | LIKA_SIM_SD);

    /* Time starts at 0 with the line long at rest: its level has arrived, no pause is owed. */
    sim->config.line_delay_ns = 0;
    sim_finish_startup(sim);
    sim->config.line_delay_ns = wanted.line_delay_ns;
    if (!sim_is_serial(sim)) {
        sim->link.clocked.edge_ns = sim->now_ns - SIM_NS_PER_S;
    }
    return LIKA_OK;
}

void lika_sim_power(lika_sim *sim, bool on)
{
    sim->power_lost = false;
    if (on == (sim->phase != SIM_OFF)) {
        return;
    }
    if (on) {
        const uint32_t startup_us = sim_or_default(sim->config.startup_us, SIM_DEFAULT_STARTUP_US);

        sim->phase = SIM_STARTING;
        sim->live = sim->saved;
        sim_set_timer(sim, SIM_TIMER_START, sim->now_ns + sim_us_to_ns(startup_us));
        return;
    }
    sim->phase = SIM_OFF;
    sim->restarted = true;
    sim->live = sim->saved;
    memset(&sim->device, 0, sizeof sim->device);
    sim->due_ns[SIM_TIMER_STORE] = SIM_NEVER;
    sim->due_ns[SIM_TIMER_START] = SIM_NEVER;
    sim->due_ns[SIM_TIMER_REPLY] = SIM_NEVER;
    if (sim_is_serial(sim)) {
        sim->link.serial.reply_size = 0;
        sim->link.serial.reset_count = 0;
        sim->link.serial.quiet_until_ns = 0;
        sim->link.serial.device_low = false;
    } else {
        sim->link.clocked.answer = SIM_ANSWER_ZEROS;
    }
    lika_sim_rest_line_(sim);
}

static void sim_fire(lika_sim *sim, unsigned timer)
{
    switch (timer) {
    case SIM_TIMER_STORE:
        lika_sim_stored_(sim);
        break;
    case SIM_TIMER_START:
        sim_finish_startup(sim);
        break;
    case SIM_TIMER_LINE:
        lika_sim_slo_arrives_(sim);
        break;
    case SIM_TIMER_REPLY:
        lika_sim_reply_step_(sim);
        break;
    default:
        if (sim_is_serial(sim)) {
            lika_sim_request_ends_(sim);
        } else {
            lika_sim_clock_timeout_(sim);
        }
        break;
    }
}

static void sim_pass_time(lika_sim *sim, uint64_t until_ns)
{
    if ((sim->watched & (LIKA_SIM_A | LIKA_SIM_B)) != 0) {
        lika_sim_ab_run_(sim, until_ns);
    }
    sim->now_ns = until_ns;
}

void lika_sim_advance(lika_sim *sim, uint64_t ns)
{
    /* Time stops short of SIM_NEVER, with room for the longest timer. */
    const uint64_t left_ns = SIM_NEVER / 2 - sim->now_ns;
    const uint64_t until_ns = sim->now_ns + (ns < left_ns ? ns : left_ns);

    while (sim->next_due_ns <= until_ns) {
        unsigned first = 0;

        for (unsigned timer = 1; timer < SIM_TIMERS; timer++) {
            if (sim->due_ns[timer] < sim->due_ns[first]) {
                first = timer;
            }
        }
        sim->next_due_ns = sim->due_ns[first];
        if (sim->next_due_ns <= until_ns) {
            sim_pass_time(sim, sim->next_due_ns);
            sim->due_ns[first] = SIM_NEVER;
            sim_fire(sim, first);
        }
    }
    sim_pass_time(sim, until_ns);
}

uint32_t lika_sim_now_us(const lika_sim *sim)
{
    return (uint32_t)(sim->now_ns / SIM_NS_PER_US);
}

void lika_sim_set_pin(lika_sim *sim, lika_sim_pin pin, bool high)
{
    if ((sim->facts.pins & (unsigned)pin) == 0) {
        return;
    }
    switch (pin) {
    case LIKA_SIM_MA:
        lika_sim_clock_edge_(sim, high);
        break;
    case LIKA_SIM_SD:
        lika_sim_drive_sd_(sim, high);
        break;
    case LIKA_SIM_DE:
        lika_sim_enable_driver_(sim, high);
        break;
    case LIKA_SIM_ZERO:
        lika_sim_zero_pin_(sim, high);
        break;
    case LIKA_SIM_DIRECTION:
        sim_show(sim, pin, high);
        break;
    default:
        break;
    }
}

bool lika_sim_get_pin(const lika_sim *sim, lika_sim_pin pin)
{
    if ((sim->facts.pins & (unsigned)pin & (LIKA_SIM_A | LIKA_SIM_B)) != 0) {
        return lika_sim_ab_level_((uint32_t)lika_sim_physical(sim), pin);
    }
    return sim_level(sim, pin);
}

void lika_sim_watch(lika_sim *sim, unsigned pins, lika_sim_watch_fn callback, void *context)
{
    sim->watched = 0;
    if (callback == NULL) {
        return;
    }
    lika_sim_ab_jump_(sim);
    sim->watch = callback;
    sim->watch_context = context;
    sim->watched = (uint_least8_t)(pins & sim->facts.pins);
    for (unsigned pin = LIKA_SIM_MA; pin <= LIKA_SIM_DIRECTION; pin <<= 1) {
        if ((sim->watched & pin) != 0) {
            callback(context, sim->now_ns, (lika_sim_pin)pin, sim_level(sim, (lika_sim_pin)pin));
        }
    }
}
