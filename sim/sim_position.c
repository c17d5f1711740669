/* From the axis to the position that a frame carries: errors, settings, zeroing and saving. */
#include "sim_private.h"

#define SIM_EEPROM_US UINT32_C(30000)
#define SIM_ZERO_PULSE_US 100U

/* The SMA21 updates its position three times in this long: 30 kHz. */
#define SIM_THREE_UPDATES_NS UINT32_C(100000)

/* Slower than this counts as at rest: two counts in the speed window, or 1/128 turn a second. */
#define SIM_REST_SPEED UINT32_C(2000)
#define SIM_ASC85_REST_SPEED (SIM_ASC85_TURN / 128)

/* The ASC85's registers 74h to 77h, the first in the low byte. */
#define SIM_ASC85_WEAK_SIGNAL UINT32_C(0x010204)   /* Sensor 1, signal, least AC amplitude. */
#define SIM_ASC85_OUT_OF_STEP UINT32_C(0x0808)     /* Interpolator, synchronisation. */
#define SIM_ASC85_CONFIGURATION UINT32_C(0x1004)   /* Sensor 1, configuration. */
#define SIM_ASC85_SEARCH_FAILED UINT32_C(0x000010) /* Physical zero. */

static uint64_t sim_mask(unsigned bits)
{
    return (UINT64_C(1) << bits) - 1;
}

static bool sim_is_asc85(const lika_sim *sim)
{
    return sim->facts.family == LIKA_FAMILY_ASC85;
}

/* Register 49h, or its default for the models without one. */
static unsigned sim_configuration(const lika_sim *sim)
{
    const bool has_it =
        sim_is_biss(sim) && (sim_is_asc85(sim) || sim->facts.family == LIKA_FAMILY_SMA21);

    return has_it ? sim->live.configuration : SIM_BINARY;
}

bool lika_sim_is_gray_(const lika_sim *sim)
{
    return (sim->facts.word.options & LIKA_SSI_GRAY) != 0 ||
           (sim_configuration(sim) & SIM_BINARY) == 0;
}

/* How many positions a Lika model has, as it is set. With 0 counts per turn, there is one. */
uint32_t lika_sim_span_(const lika_sim *sim)
{
    if (sim_is_asc85(sim)) {
        return sim_or_default(sim->live.counts_per_turn, 1);
    }
    return UINT32_C(1) << sim->facts.resolution_bits;
}

/* The position with direction and scale, before the zero shift. */
static uint64_t sim_unshifted(const lika_sim *sim, int64_t physical)
{
    const bool inverted =
        (sim_configuration(sim) & SIM_INVERTED) != 0 || sim_level(sim, LIKA_SIM_DIRECTION);
    const uint64_t counts = (inverted ? ~(uint64_t)physical : (uint64_t)physical) &
                            sim_mask(sim->facts.resolution_bits);

    return sim_is_asc85(sim) ? counts * sim->live.counts_per_turn >> SIM_ASC85_BITS : counts;
}

static int64_t sim_reported(const lika_sim *sim, int64_t physical, bool unwrapped)
{
    const unsigned configuration = sim_configuration(sim);
    const uint64_t field = sim_mask(sim->facts.word.position_bits);
    uint64_t counts = sim_unshifted(sim, physical);

    if (sim->facts.family == LIKA_FAMILY_OTHER) {
        const bool negative =
            (sim->facts.word.options & LIKA_SSI_SIGNED) != 0 && counts > field / 2;

        return negative ? -(int64_t)(field - counts) - 1 : (int64_t)counts;
    }
    if ((configuration & SIM_DISABLED) != 0) {
        return (int64_t)counts;
    }
    if (sim->live.zero_shift != 0) {
        const uint32_t span = lika_sim_span_(sim);

        counts += sim->live.zero_shift % span;
        if (unwrapped) {
            return (int64_t)counts - span;
        }
        counts -= counts >= span ? span : 0;
    }
    if ((configuration & SIM_OFFSET_MODE) != 0) {
        counts += sim->live.offset;
    }
    return (int64_t)(counts & field);
}

static uint64_t sim_sample_ns(const lika_sim *sim)
{
    uint64_t ns = sim->now_ns;

    if (sim->facts.family == LIKA_FAMILY_SMA21) {
        const uint32_t into_ns = (uint32_t)(ns % SIM_THREE_UPDATES_NS);

        ns -= into_ns - into_ns * 3 / SIM_THREE_UPDATES_NS * SIM_THREE_UPDATES_NS / 3;
    }
    return ns > sim->motion_ns ? ns : sim->motion_ns;
}

/* The disc's physical zero lies where one turn ends and the next begins. */
uint32_t lika_sim_turn_(const lika_sim *sim)
{
    return (uint32_t)((uint64_t)lika_sim_physical(sim) >> SIM_ASC85_BITS);
}

static void sim_diagnose_asc85(lika_sim *sim, bool overspeed)
{
    struct lika_sim_device_ *device = &sim->device;
    uint32_t errors = lika_sim_fault_value_(sim, LIKA_SIM_ERROR, SIM_ASC85_WEAK_SIGNAL);

    if (device->search == SIM_SEARCHING && lika_sim_turn_(sim) != device->search_turn) {
        device->search = SIM_SEARCH_FOUND;
    }
    if (overspeed) {
        errors |= SIM_ASC85_OUT_OF_STEP;
    }
    if (device->search == SIM_SEARCH_FAILED) {
        errors |= SIM_ASC85_SEARCH_FAILED;
    }
    if (sim->config.error_while_saving && device->storing == SIM_STORING_SETTINGS &&
        device->search == SIM_SEARCH_IDLE) {
        errors |= SIM_ASC85_CONFIGURATION;
    }
    device->errors = errors | lika_sim_fault_value_(sim, LIKA_SIM_WARNING, SIM_ASC85_WEAK_SIGNAL);
    sim->latched.error = errors != 0 || device->search == SIM_SEARCHING;
    sim->latched.warning = sim->latched.warning || sim_is_searching(sim);
}

/* Errors stay until they are cleared; warnings go with their cause. */
static void sim_diagnose_panasonic(lika_sim *sim, bool overspeed)
{
    const uint32_t alarms =
        (sim->device.alarms & SIM_ALMC_ERRORS) | (overspeed ? LIKA_PANASONIC_OVERSPEED : 0U) |
        lika_sim_fault_value_(sim, LIKA_SIM_ERROR, LIKA_PANASONIC_LOW_AMPLITUDE_ERROR) |
        lika_sim_fault_value_(sim, LIKA_SIM_WARNING, LIKA_PANASONIC_SIGNAL_ALARM);

    sim->device.alarms = (uint_least8_t)(alarms & 0xFFU);
    sim->latched.error = (sim->device.alarms & SIM_ALMC_ERRORS) != 0;
    sim->latched.warning = sim->device.alarms > SIM_ALMC_ERRORS;
}

/* With `unwrapped`, positions below the zero are negative, as in Panasonic's 48-bit value. */
void lika_sim_latch_(lika_sim *sim, bool unwrapped)
{
    lika_sim_latch *latched = &sim->latched;
    const bool overspeed = lika_sim_overspeed_(sim);
    const bool only_warns = sim->facts.family == LIKA_FAMILY_SMLA;
    const bool blind = sim_hit(sim, LIKA_SIM_ERROR) || (overspeed && !only_warns);

    latched->ns = sim_sample_ns(sim);
    latched->physical = lika_sim_physical_at_(sim, latched->ns);
    latched->error = blind;
    latched->warning = sim_hit(sim, LIKA_SIM_WARNING) || (overspeed && only_warns);
    if (sim_is_asc85(sim)) {
        sim_diagnose_asc85(sim, overspeed);
    } else if (sim_is_serial(sim)) {
        sim_diagnose_panasonic(sim, overspeed);
    }
    /* The magnetic encoders freeze the last good position. The ASC85's manual says no such thing.
     */
    if (!blind || sim_is_asc85(sim)) {
        sim->device.good_physical = latched->physical;
    }
    latched->counts = sim_reported(sim, sim->device.good_physical, unwrapped);
    if (sim->now_ns - sim->device.started_ns < sim_us_to_ns(sim->config.zero_frames_us)) {
        latched->counts = 0;
    }
}

void lika_sim_expect_rest_(lika_sim *sim)
{
    if (lika_sim_faster_than_(sim, sim_is_asc85(sim) ? SIM_ASC85_REST_SPEED : SIM_REST_SPEED)) {
        lika_sim_violate_(sim, LIKA_SIM_MOVING);
    }
}

/* Shifts the zero so that the present position reads `counts`. */
void lika_sim_set_position_(lika_sim *sim, uint32_t counts)
{
    const uint32_t span = lika_sim_span_(sim);
    const uint32_t here = (uint32_t)sim_unshifted(sim, lika_sim_physical(sim));

    lika_sim_expect_rest_(sim);
    if (counts >= span) {
        lika_sim_violate_(sim, LIKA_SIM_BAD_VALUE);
    }
    sim->live.zero_shift = (counts % span + span - here) % span;
}

/* The SMLA holds its preset left-aligned in 16 bits. Its SSI models have none, so theirs is 0. */
void lika_sim_activate_preset_(lika_sim *sim)
{
    const bool left_aligned = sim->facts.family == LIKA_FAMILY_SMLA;

    lika_sim_set_position_(sim, sim->live.preset >>
                                    (left_aligned ? 16U - sim->facts.resolution_bits : 0U));
}

void lika_sim_zero_pin_(lika_sim *sim, bool high)
{
    if (high == sim_level(sim, LIKA_SIM_ZERO)) {
        return;
    }
    sim_show(sim, LIKA_SIM_ZERO, high);
    if (high) {
        sim->device.zero_pin_ns = sim->now_ns;
    } else if (sim->phase <= SIM_STARTING) {
        return;
    } else if (sim->now_ns - sim->device.zero_pin_ns < sim_us_to_ns(SIM_ZERO_PULSE_US)) {
        lika_sim_violate_(sim, LIKA_SIM_SHORT_PULSE);
    } else {
        lika_sim_activate_preset_(sim);
        sim->saved.zero_shift = sim->live.zero_shift;
    }
}

void lika_sim_save_(lika_sim *sim)
{
    sim->device.storing = SIM_STORING_SETTINGS;
    sim_set_timer(sim, SIM_TIMER_STORE, sim->now_ns + sim_us_to_ns(SIM_EEPROM_US));
}

void lika_sim_stored_(lika_sim *sim)
{
    if (sim->device.storing == SIM_STORING_SETTINGS) {
        sim->saved = sim->live;
    } else if (sim->config.memory != NULL) {
        sim->config.memory[sim->device.memory_at] = sim->device.memory_value;
    }
    sim->device.storing = SIM_STORING_NOTHING;
}
