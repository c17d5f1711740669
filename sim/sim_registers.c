/* The register maps, from the manuals: what is where, and who may read or write it. */
#include "sim_private.h"

#define SIM_READ 1U
#define SIM_WRITE 2U
#define SIM_NO_REGISTER (-1)

/* One look-up: sim_offer() is shown each register of a map, and keeps the one that is asked for. */
struct sim_query {
    unsigned address;
    unsigned rights;
    unsigned value;
};

/* Offers a big-endian register at `first` to `last`. */
static void sim_offer(struct sim_query *query, unsigned first, unsigned last, unsigned rights,
                      uint32_t value)
{
    if (query->address >= first && query->address <= last) {
        query->rights = rights;
        query->value = (unsigned)(value >> (8 * (last - query->address)) & 0xFFU);
    }
}

static uint32_t sim_serial(const lika_sim *sim)
{
    /* The ASC85's is the example in its manual. The others': year 24, week 19, number 1234. */
    const bool dated = sim->facts.family != LIKA_FAMILY_ASC85;

    return sim_or_default(sim->config.serial, dated ? UINT32_C(0x181304D2) : UINT32_C(0x0A352C0E));
}

/* What the SMA21 and the ASC85 have in common. */
static void sim_map_profile(const lika_sim *sim, const lika_sim_settings *settings,
                            struct sim_query *query)
{
    sim_offer(query, 0x42, 0x43, SIM_READ, 0x2800U | sim->facts.resolution_bits);
    sim_offer(query, 0x44, 0x47, SIM_READ, sim_serial(sim));
    sim_offer(query, 0x48, 0x48, SIM_WRITE, 0);
    sim_offer(query, 0x49, 0x49, SIM_READ | SIM_WRITE, settings->configuration);
    sim_offer(query, 0x50, 0x53, SIM_READ | SIM_WRITE, settings->preset);
}

static void sim_map_sma21(const lika_sim *sim, struct sim_query *query)
{
    sim_offer(query, 0x4D, 0x4D, SIM_READ, sim->facts.step_um);
    sim_offer(query, 0x55, 0x55, SIM_READ, 0x08);
    sim_offer(query, 0x58, 0x58, SIM_READ, 0x00);
    sim_offer(query, 0x59, 0x59, SIM_READ | SIM_WRITE, 0x00);
    sim_offer(query, 0x78, 0x7B, SIM_READ, UINT32_C(0x534D3231)); /* SM21 */
    sim_offer(query, 0x7C, 0x7D, SIM_READ, 0x3130);
}

static unsigned sim_bits_for(uint32_t positions)
{
    unsigned bits = 0;

    while (bits < SIM_ASC85_BITS && UINT32_C(1) << bits < positions) {
        bits++;
    }
    return bits;
}

static void sim_map_window(const lika_sim *sim, unsigned bank, struct sim_query *query)
{
    if (bank < SIM_FIRST_USER_BANK) {
        query->rights = SIM_READ | SIM_WRITE;
    } else if (bank <= SIM_LAST_BANK && sim->config.memory != NULL) {
        query->rights = SIM_READ | SIM_WRITE;
        query->value = sim->config.memory[sim_memory_index(bank, query->address)] & 0xFFU;
    }
}

static void sim_map_asc85(const lika_sim *sim, const lika_sim_settings *settings, bool saved,
                          struct sim_query *query)
{
    const unsigned bank = saved ? 0 : sim->device.bank;

    if (query->address < SIM_BANK_SIZE) {
        sim_map_window(sim, bank, query);
    }
    sim_offer(query, 0x40, 0x40, SIM_READ | SIM_WRITE, bank);
    sim_offer(query, 0x4A, 0x4D, SIM_READ | SIM_WRITE, settings->counts_per_turn);
    sim_offer(query, 0x4E, 0x4F, SIM_READ, 1);
    sim_offer(query, 0x55, 0x55, SIM_READ, 0x03);
    sim_offer(query, 0x56, 0x56, SIM_READ, sim_bits_for(settings->counts_per_turn));
    sim_offer(query, 0x57, 0x57, SIM_READ, 0x00);
    sim_offer(query, 0x58, 0x58, SIM_READ, 0x20);
    for (unsigned index = 0; index < 4; index++) {
        sim_offer(query, 0x74 + index, 0x74 + index, SIM_READ,
                  saved ? 0 : sim->device.errors >> (8 * index));
    }
    sim_offer(query, 0x78, 0x7B, SIM_READ, UINT32_C(0x41533835)); /* AS85 */
    sim_offer(query, 0x7C, 0x7D, SIM_READ, 0x3333);
}

static void sim_map_smla(const lika_sim *sim, const lika_sim_settings *settings, bool saved,
                         struct sim_query *query)
{
    sim_offer(query, 0x12, 0x12, SIM_READ | SIM_WRITE, settings->preset);
    sim_offer(query, 0x13, 0x13, SIM_READ | SIM_WRITE, settings->preset >> 8);
    sim_offer(query, 0x40, 0x40, SIM_WRITE, sim->device.unlocked && !saved ? 1 : 0);
    sim_offer(query, 0x60, 0x63, SIM_READ, sim_serial(sim));
    sim_offer(query, 0x77, 0x77, SIM_WRITE, 0);
    sim_offer(query, 0x78, 0x7B, SIM_READ, UINT32_C(0x534D4C41)); /* SMLA */
    sim_offer(query, 0x7C, 0x7C, SIM_READ | SIM_WRITE, settings->timeout);
    sim_offer(query, 0x7D, 0x7D, SIM_READ, 0x31);
}

static struct sim_query sim_look_up(const lika_sim *sim, unsigned address, bool saved)
{
    const lika_sim_settings *settings = saved ? &sim->saved : &sim->live;
    struct sim_query query = {address, 0, 0};

    if (sim->facts.family == LIKA_FAMILY_OTHER || !sim_is_biss(sim)) {
        return query;
    }
    sim_offer(&query, 0x7E, 0x7F, SIM_READ, 0x4C69); /* Li */
    if (sim->facts.family == LIKA_FAMILY_SMLA) {
        sim_map_smla(sim, settings, saved, &query);
        return query;
    }
    sim_map_profile(sim, settings, &query);
    if (sim->facts.family == LIKA_FAMILY_SMA21) {
        sim_map_sma21(sim, &query);
    } else {
        sim_map_asc85(sim, settings, saved, &query);
    }
    return query;
}

int lika_sim_peek(const lika_sim *sim, unsigned address, bool saved)
{
    const struct sim_query query = sim_look_up(sim, address, saved);

    return query.rights != 0 ? (int)query.value : SIM_NO_REGISTER;
}

/* The caller's registers, for another maker's encoder. */
static const lika_biss_registers *sim_foreign(const lika_sim *sim)
{
    return sim->facts.family == LIKA_FAMILY_OTHER ? sim->config.registers : NULL;
}

static bool sim_register_fault(const lika_sim *sim, lika_sim_fault_kind kind, unsigned address)
{
    for (unsigned slot = 0; slot < LIKA_SIM_MAX_FAULTS; slot++) {
        const lika_sim_fault *fault = sim_hit_slot(sim, slot);

        if (fault != NULL && fault->kind == kind &&
            (fault->value == address || fault->value == LIKA_SIM_ANY_REGISTER)) {
            return true;
        }
    }
    return false;
}

static lika_biss_access sim_rights(const lika_sim *sim, unsigned address, bool write,
                                   unsigned waited)
{
    const lika_biss_registers *foreign = sim_foreign(sim);

    if (sim_register_fault(sim, write ? LIKA_SIM_REFUSE_WRITE : LIKA_SIM_REFUSE_READ, address)) {
        return LIKA_BISS_REFUSE;
    }
    if (foreign != NULL) {
        return foreign->access(foreign->context, address, write, waited);
    }
    /* While the ASC85 seeks its physical zero, it takes commands and nothing else. */
    if (sim_is_searching(sim) && address != 0x48) {
        return LIKA_BISS_REFUSE;
    }
    return (sim_look_up(sim, address, false).rights & (write ? SIM_WRITE : SIM_READ)) != 0
               ? LIKA_BISS_READY
               : LIKA_BISS_REFUSE;
}

static lika_biss_access sim_access(void *context, unsigned address, bool write, unsigned waited)
{
    lika_sim *sim = context;
    const lika_sim_config *config = &sim->config;
    const lika_biss_access rights = sim_rights(sim, address, write, waited);

    if (rights == LIKA_BISS_REFUSE || waited == 0) {
        return rights;
    }
    if (waited == 1) {
        sim->device.asked_us = lika_sim_now_us(sim);
    }

    const uint32_t waited_us = lika_sim_now_us(sim) - sim->device.asked_us;
    const bool early = waited <= (write ? config->write_delay_frames : config->read_delay_frames) ||
                       waited_us < (write ? config->write_delay_us : config->read_delay_us);

    return early || sim->device.storing == SIM_STORING_MEMORY ? LIKA_BISS_BUSY : rights;
}

static unsigned sim_read(void *context, unsigned address)
{
    const lika_sim *sim = context;
    const lika_biss_registers *foreign = sim_foreign(sim);

    return foreign != NULL ? foreign->read(foreign->context, address)
                           : sim_look_up(sim, address, false).value;
}

static void sim_write(void *context, unsigned address, unsigned value)
{
    lika_sim *sim = context;
    const lika_biss_registers *foreign = sim_foreign(sim);

    if (sim->config.on_write != NULL) {
        sim->config.on_write(sim->config.context, address, value);
    }
    if (sim_register_fault(sim, LIKA_SIM_DROP_WRITE, address)) {
        return;
    }
    if (foreign != NULL) {
        foreign->write(foreign->context, address, value);
    } else {
        lika_sim_write_register_(sim, address, value);
    }
}

void lika_sim_take_cdm_(lika_sim *sim, bool cdm)
{
    const lika_biss_registers *foreign = sim_foreign(sim);
    const lika_biss_registers registers = {
        .context = sim,
        .access = sim_access,
        .read = sim_read,
        .write = sim_write,
        .sequential = sim->config.sequential || (foreign != NULL && foreign->sequential),
    };

    sim->device.cds =
        (uint_least8_t)lika_biss_slave_step(&sim->device.slave, &registers, cdm ? 1U : 0U);
}
