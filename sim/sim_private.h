/* What the parts of the simulator share. */
#ifndef LIKA_SIM_PRIVATE_H
#define LIKA_SIM_PRIVATE_H

#include <lika/sim.h>

#define SIM_NEVER UINT64_MAX
#define SIM_NS_PER_US UINT32_C(1000)
#define SIM_NS_PER_S UINT32_C(1000000000)
#define SIM_ASC85_BITS 25U
#define SIM_ASC85_TURN (UINT32_C(1) << SIM_ASC85_BITS)

#define SIM_BANK_SIZE 64U
#define SIM_FIRST_USER_BANK 2U
#define SIM_LAST_BANK 15U

/* The bits of ALMC that are errors, not warnings. */
#define SIM_ALMC_ERRORS 0x3FU

/* The bits of register 49h. */
#define SIM_OFFSET_MODE 0x02U
#define SIM_DISABLED 0x04U
#define SIM_BINARY 0x20U
#define SIM_INVERTED 0x40U

/* Indices of lika_sim::due_ns. Timers that are due together fire in this order. */
enum sim_timer {
    SIM_TIMER_STORE, /* An EEPROM write ends. */
    SIM_TIMER_START, /* The start-up time ends. */
    SIM_TIMER_LINE,  /* A change of SLO reaches the master. */
    SIM_TIMER_REPLY, /* The next bit or byte of a Panasonic reply. */
    SIM_TIMER_FRAME, /* The monoflop or the timeout expires, or a request's stop bit is sampled. */
    SIM_TIMERS
};

/* From power-up to work. Only BiSS passes through the two phases of its wake-up. */
enum sim_phase {
    SIM_OFF,
    SIM_STARTING,
    SIM_ASLEEP,
    SIM_WAKING,
    SIM_RUNNING
};

enum sim_storing {
    SIM_STORING_NOTHING,
    SIM_STORING_SETTINGS,
    SIM_STORING_MEMORY
};

/* The ASC85's physical-zero procedure. */
enum sim_search {
    SIM_SEARCH_IDLE,
    SIM_SEARCHING,
    SIM_SEARCH_FOUND,
    SIM_SEARCH_FAILED
};

#define SIM_KIND(kind) (UINT32_C(1) << (kind))

/* Whether a fault of this kind hits the frame under way. */
static inline bool sim_hit(const lika_sim *sim, lika_sim_fault_kind kind)
{
    return (sim->hit_kinds & SIM_KIND(kind)) != 0;
}

/* The fault in a slot if it hits the frame under way, or NULL. */
static inline const lika_sim_fault *sim_hit_slot(const lika_sim *sim, unsigned slot)
{
    return ((unsigned)sim->hit_slots >> slot & 1U) != 0 ? &sim->faults[slot] : NULL;
}

static inline bool sim_level(const lika_sim *sim, lika_sim_pin pin)
{
    return (sim->levels & (unsigned)pin) != 0;
}

static inline bool sim_is_biss(const lika_sim *sim)
{
    return sim->facts.protocol == LIKA_PROTOCOL_BISS;
}

static inline bool sim_is_serial(const lika_sim *sim)
{
    return sim->facts.protocol == LIKA_PROTOCOL_PANASONIC;
}

static inline bool sim_is_searching(const lika_sim *sim)
{
    return sim->device.search == SIM_SEARCHING || sim->device.search == SIM_SEARCH_FOUND;
}

static inline unsigned sim_memory_index(unsigned bank, unsigned address)
{
    return (bank - SIM_FIRST_USER_BANK) * SIM_BANK_SIZE + address;
}

static inline uint32_t sim_or_default(uint32_t value, uint32_t otherwise)
{
    return value != 0 ? value : otherwise;
}

static inline uint64_t sim_us_to_ns(uint32_t us)
{
    return (uint64_t)us * SIM_NS_PER_US;
}

/* Each half of a period lasts at least a nanosecond. */
static inline bool sim_is_valid_rate(uint32_t hz)
{
    return hz != 0 && hz <= SIM_NS_PER_S / 2;
}

/* Rounded up, as a peripheral's divider would. */
static inline uint32_t sim_period_ns(uint32_t hz)
{
    return (SIM_NS_PER_S - 1) / hz + 1;
}

/* lika_sim::next_due_ns is only a lower bound, so that putting a timer off costs no search. */
static inline void sim_set_timer(lika_sim *sim, enum sim_timer timer, uint64_t due_ns)
{
    sim->due_ns[timer] = due_ns;
    if (due_ns < sim->next_due_ns) {
        sim->next_due_ns = due_ns;
    }
}

/* Records a pin's level, and tells the watcher of a change. */
static inline void sim_show(lika_sim *sim, lika_sim_pin pin, bool high)
{
    if (sim_level(sim, pin) != high) {
        sim->levels = (uint_least8_t)(sim->levels ^ (unsigned)pin);
        if ((sim->watched & (unsigned)pin) != 0) {
            sim->watch(sim->watch_context, sim->now_ns, pin, high);
        }
    }
}

/* sim.c */
void lika_sim_violate_(lika_sim *sim, lika_sim_violation violation);
void lika_sim_violate_once_(lika_sim *sim, lika_sim_violation violation);
uint32_t lika_sim_random_(lika_sim *sim);
void lika_sim_rest_line_(lika_sim *sim);

/* sim_facts.c */
bool lika_sim_learn_(struct lika_sim_facts_ *facts, const lika_model *model);
void lika_sim_factory_(lika_sim_settings *settings);

/* sim_faults.c */
void lika_sim_begin_frame_(lika_sim *sim);
void lika_sim_end_frame_(lika_sim *sim);
uint32_t lika_sim_next_kinds_(const lika_sim *sim);
uint32_t lika_sim_fault_value_(const lika_sim *sim, lika_sim_fault_kind kind, uint32_t if_zero);
unsigned lika_sim_flips_(const lika_sim_fault *fault, unsigned octet);

/* sim_motion.c */
int64_t lika_sim_physical_at_(const lika_sim *sim, uint64_t ns);
bool lika_sim_faster_than_(const lika_sim *sim, uint32_t counts_per_s);
bool lika_sim_overspeed_(const lika_sim *sim);
bool lika_sim_at_rest_(const lika_sim *sim);
int64_t lika_sim_sine_(int64_t amplitude, uint32_t phase);

/* sim_incremental.c */
bool lika_sim_ab_level_(uint32_t count, lika_sim_pin pin);
void lika_sim_ab_jump_(lika_sim *sim);
void lika_sim_ab_run_(lika_sim *sim, uint64_t until_ns);

/* sim_position.c */
uint32_t lika_sim_span_(const lika_sim *sim);
bool lika_sim_is_gray_(const lika_sim *sim);
void lika_sim_latch_(lika_sim *sim, bool unwrapped);
void lika_sim_expect_rest_(lika_sim *sim);
void lika_sim_set_position_(lika_sim *sim, uint32_t counts);
void lika_sim_activate_preset_(lika_sim *sim);
uint32_t lika_sim_turn_(const lika_sim *sim);
void lika_sim_zero_pin_(lika_sim *sim, bool high);
void lika_sim_save_(lika_sim *sim);
void lika_sim_stored_(lika_sim *sim);

/* sim_clocked.c */
void lika_sim_clock_edge_(lika_sim *sim, bool high);
void lika_sim_clock_timeout_(lika_sim *sim);
void lika_sim_clock_idle_(lika_sim *sim);
void lika_sim_clock_burst_(lika_sim *sim, uint32_t period_ns, uint_least8_t *rx, size_t clocks);

/* sim_answer.c */
void lika_sim_compose_(lika_sim *sim);
unsigned lika_sim_last_edge_(const lika_sim *sim);
bool lika_sim_answer_bit_(const lika_sim *sim, unsigned edge);
unsigned lika_sim_answer_octet_(const lika_sim *sim, unsigned octet);

/* What the device does with the frame under way. */
enum sim_answer {
    SIM_ANSWER_ZEROS,
    SIM_ANSWER_ONES,
    SIM_ANSWER_FRAME
};

/* sim_cable.c */
void lika_sim_drive_slo_(lika_sim *sim, bool high);
void lika_sim_slo_arrives_(lika_sim *sim);

/* sim_registers.c */
void lika_sim_take_cdm_(lika_sim *sim, bool cdm);

/* sim_commands.c */
void lika_sim_write_register_(lika_sim *sim, unsigned address, unsigned value);

/* sim_rs485.c */
void lika_sim_drive_sd_(lika_sim *sim, bool high);
void lika_sim_enable_driver_(lika_sim *sim, bool on);
void lika_sim_request_ends_(lika_sim *sim);
void lika_sim_reply_step_(lika_sim *sim);
void lika_sim_sd_idle_(lika_sim *sim);
void lika_sim_uart_send_(lika_sim *sim, unsigned byte, bool echo, bool enabled);
size_t lika_sim_uart_take_(lika_sim *sim, uint_least8_t *rx, size_t size, uint32_t timeout_us);

/* sim_ports.c */
void lika_sim_delay_us_(void *context, uint32_t us);
uint32_t lika_sim_clock_us_(void *context);
void lika_sim_park_(lika_sim *sim, uint32_t us);

/* sim_panasonic.c */
void lika_sim_serve_(lika_sim *sim, unsigned request, bool framed);

#endif
