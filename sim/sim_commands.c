/* What a write to a register does. The maps have already checked that it may be written. */
#include "sim_private.h"

#define SIM_DEFAULT_MEMORY_WRITE_US 5000U

enum sim_command {
    SIM_COMMAND_NONE = 0x00,
    SIM_COMMAND_SAVE = 0x01,
    SIM_COMMAND_ACTIVATE = 0x02,
    SIM_COMMAND_DEFAULTS = 0x04
};

static uint32_t sim_with_byte(uint32_t word, unsigned index, unsigned value)
{
    return (word & ~(UINT32_C(0xFF) << (8 * index))) | (uint32_t)value << (8 * index);
}

static void sim_expect_bits(lika_sim *sim, unsigned value, unsigned allowed)
{
    if ((value & ~allowed) != 0) {
        lika_sim_violate_(sim, LIKA_SIM_BAD_VALUE);
    }
}

static void sim_activate_offset(lika_sim *sim, unsigned command)
{
    const uint32_t field = UINT32_C(1) << sim->facts.word.position_bits;

    /* Saving an offset that is already in force moves nothing. */
    if (command == SIM_COMMAND_ACTIVATE || sim->live.offset != sim->live.preset) {
        lika_sim_expect_rest_(sim);
    }
    if (sim->live.preset > field - lika_sim_span_(sim)) {
        lika_sim_violate_(sim, LIKA_SIM_BAD_VALUE);
    }
    sim->live.offset = sim->live.preset;
}

static void sim_apply_reference(lika_sim *sim, unsigned command)
{
    if ((sim->live.configuration & SIM_DISABLED) != 0) {
        return;
    }
    if ((sim->live.configuration & SIM_OFFSET_MODE) != 0) {
        sim_activate_offset(sim, command);
        return;
    }
    sim->live.offset = 0;
    if (command == SIM_COMMAND_ACTIVATE) {
        lika_sim_activate_preset_(sim);
    }
}

/* On the ASC85, the first command 04 starts the search, and the second ends it. */
static void sim_load_defaults(lika_sim *sim)
{
    struct lika_sim_device_ *device = &sim->device;

    lika_sim_factory_(&sim->live);
    if (sim_is_searching(sim)) {
        const bool aligned = device->search == SIM_SEARCH_FOUND && !sim->config.physical_zero_fails;

        device->search = aligned ? SIM_SEARCH_IDLE : SIM_SEARCH_FAILED;
    } else if (sim->facts.family == LIKA_FAMILY_ASC85) {
        device->search = SIM_SEARCHING;
        device->search_turn = lika_sim_turn_(sim);
        device->bank = 0;
    }
}

static void sim_run_command(lika_sim *sim, unsigned command)
{
    if (command == SIM_COMMAND_DEFAULTS) {
        sim_load_defaults(sim);
    } else if ((command == SIM_COMMAND_SAVE || command == SIM_COMMAND_ACTIVATE) &&
               !sim_is_searching(sim)) {
        sim_apply_reference(sim, command);
    } else {
        sim_expect_bits(sim, command, SIM_COMMAND_NONE);
        return;
    }
    lika_sim_save_(sim);
}

static void sim_set_counts_per_turn(lika_sim *sim, uint32_t counts)
{
    counts = counts < SIM_ASC85_TURN ? counts : SIM_ASC85_TURN;
    if (counts != sim->live.counts_per_turn) {
        sim->live.counts_per_turn = counts;
        sim->live.preset = 0;
        sim->live.zero_shift = 0;
        sim->live.offset = 0;
    }
}

static void sim_write_memory(lika_sim *sim, unsigned address, unsigned value)
{
    const uint32_t us = sim_or_default(sim->config.memory_write_us, SIM_DEFAULT_MEMORY_WRITE_US);

    if (sim->device.bank < SIM_FIRST_USER_BANK) {
        lika_sim_violate_(sim, LIKA_SIM_RESERVED);
        return;
    }
    sim->device.memory_at = (uint_least16_t)sim_memory_index(sim->device.bank, address);
    sim->device.memory_value = (uint_least8_t)value;
    sim->device.storing = SIM_STORING_MEMORY;
    sim_set_timer(sim, SIM_TIMER_STORE, sim->now_ns + sim_us_to_ns(us));
}

/* The SMA21 and the ASC85: no address is writable on both with two meanings. */
static void sim_write_profile(lika_sim *sim, unsigned address, unsigned value)
{
    if (address < SIM_BANK_SIZE) {
        sim_write_memory(sim, address, value);
    } else if (address == 0x40) {
        sim_expect_bits(sim, value, SIM_LAST_BANK);
        sim->device.bank = (uint_least8_t)value;
    } else if (address == 0x48) {
        sim_run_command(sim, value);
    } else if (address == 0x49) {
        sim_expect_bits(sim, value, SIM_OFFSET_MODE | SIM_DISABLED | SIM_BINARY | SIM_INVERTED);
        sim->live.configuration = (uint_least8_t)value;
    } else if (address <= 0x4D) {
        sim_set_counts_per_turn(sim,
                                sim_with_byte(sim->live.counts_per_turn, 0x4D - address, value));
    } else if (address <= 0x53) {
        sim->live.preset = sim_with_byte(sim->live.preset, 0x53 - address, value);
    } else {
        lika_sim_violate_(sim, LIKA_SIM_RESERVED);
    }
}

static void sim_run_smla_command(lika_sim *sim, unsigned command)
{
    if (command != SIM_COMMAND_SAVE && command != SIM_COMMAND_ACTIVATE) {
        sim_expect_bits(sim, command, SIM_COMMAND_NONE);
        return;
    }
    if (sim->device.unlocked) {
        lika_sim_violate_(sim, LIKA_SIM_LOCK);
    }
    if (command == SIM_COMMAND_ACTIVATE) {
        lika_sim_activate_preset_(sim);
    }
    lika_sim_save_(sim);
}

static void sim_write_smla(lika_sim *sim, unsigned address, unsigned value)
{
    if (address == 0x40) {
        sim_expect_bits(sim, value, 0x01);
        sim->device.unlocked = value == 0x01;
    } else if (address == 0x77) {
        sim_run_smla_command(sim, value);
    } else if (address == 0x7C) {
        sim_expect_bits(sim, value, 0x03);
        sim->live.timeout = (uint_least8_t)value;
    } else if (sim->device.unlocked) {
        sim->live.preset = sim_with_byte(sim->live.preset, address - 0x12, value);
    } else {
        lika_sim_violate_(sim, LIKA_SIM_LOCK);
    }
}

void lika_sim_write_register_(lika_sim *sim, unsigned address, unsigned value)
{
    if (sim->device.storing != SIM_STORING_NOTHING) {
        lika_sim_violate_(sim, LIKA_SIM_BUSY);
    } else if (sim->facts.family == LIKA_FAMILY_SMLA) {
        sim_write_smla(sim, address, value);
    } else {
        sim_write_profile(sim, address, value);
    }
}
