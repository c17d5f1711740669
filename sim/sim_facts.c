/*
 * Each model's widths and limits, from the manuals. Of a Lika descriptor only the family and the
 * order code are read, so that a wrong figure there cannot pass on both sides of a test.
 */
#include <string.h>

#include "sim_private.h"

#define SIM_CLOCKED_PINS (LIKA_SIM_MA | LIKA_SIM_SLO)
#define SIM_INPUT_PINS (LIKA_SIM_ZERO | LIKA_SIM_DIRECTION)
#define SIM_BISS_MAX_BITS 62U

/* Two characters of an order code, as a number for a switch. */
#define SIM_CODE(first, second) ((unsigned)(first) << 8 | (unsigned)(second))

static unsigned sim_code_at(const lika_model *model, unsigned index)
{
    return SIM_CODE(model->name[index] & 0x7F, model->name[index + 1] & 0x7F);
}

static void sim_set_clock(struct lika_sim_facts_ *facts, unsigned protocol, uint32_t min_hz,
                          uint32_t max_hz)
{
    facts->protocol = (uint_least8_t)protocol;
    facts->pins |= SIM_CLOCKED_PINS;
    facts->min_period_ns = SIM_NS_PER_S / max_hz;
    facts->max_period_ns = sim_period_ns(min_hz);
}

static void sim_set_ssi(struct lika_sim_facts_ *facts, unsigned interface, uint32_t max_hz,
                        uint_least16_t monoflop_us, uint_least16_t pause_us)
{
    sim_set_clock(facts, LIKA_PROTOCOL_SSI, 100000, max_hz);
    facts->timeout_us = monoflop_us;
    facts->pause_us = pause_us;
    facts->word.options = interface == SIM_CODE('B', 'G') ? 0 : LIKA_SSI_GRAY;
    if (facts->family != LIKA_FAMILY_ASC85) {
        facts->word.status_bits = 1;
        facts->word.error_mask = 1;
        facts->word.active_low_mask = 1;
    }
}

static void sim_set_bits(struct lika_sim_facts_ *facts, unsigned bits)
{
    facts->resolution_bits = (uint_least8_t)bits;
    facts->word.position_bits = (uint_least8_t)bits;
}

static bool sim_set_sma21_step(struct lika_sim_facts_ *facts, uint_least8_t step_um, unsigned bits,
                               uint32_t max_mm_s)
{
    sim_set_bits(facts, bits);
    facts->step_um = step_um;
    facts->max_speed = max_mm_s * 1000 / step_um;
    return true;
}

static bool sim_learn_sma21_step(struct lika_sim_facts_ *facts, unsigned code)
{
    switch (code) {
    case SIM_CODE('5', '0'):
        return sim_set_sma21_step(facts, 50, 20, 10000);
    case SIM_CODE('1', '0'):
        return sim_set_sma21_step(facts, 10, 22, 10000);
    case SIM_CODE('0', '5'):
        return sim_set_sma21_step(facts, 5, 23, 10000);
    case SIM_CODE('0', '2'):
        return sim_set_sma21_step(facts, 2, 24, 4700);
    case SIM_CODE('0', '1'):
        return sim_set_sma21_step(facts, 1, 25, 2400);
    default:
        return false;
    }
}

/* SMA21-SCx-0001 */
static bool sim_learn_sma21(struct lika_sim_facts_ *facts, const lika_model *model)
{
    const unsigned interface = sim_code_at(model, 6);

    if (!sim_learn_sma21_step(facts, sim_code_at(model, 12))) {
        return false;
    }
    if (interface == SIM_CODE('G', '1') || interface == SIM_CODE('S', 'C')) {
        facts->pins = LIKA_SIM_A | LIKA_SIM_B;
    }
    switch (interface) {
    case SIM_CODE('B', 'G'):
    case SIM_CODE('G', 'G'):
    case SIM_CODE('G', '1'):
        sim_set_ssi(facts, interface, 1000000, 12, 16);
        return true;
    case SIM_CODE('S', 'C'):
        sim_set_clock(facts, LIKA_PROTOCOL_BISS, 200000, 10000000);
        facts->word.position_bits = facts->step_um == 1 ? 25 : 24;
        return true;
    case SIM_CODE('J', 'P'):
        facts->protocol = LIKA_PROTOCOL_PANASONIC;
        facts->pins = LIKA_SIM_SD | LIKA_SIM_DE;
        sim_set_bits(facts, facts->step_um == 1 ? 24U : facts->resolution_bits);
        return true;
    default:
        return false;
    }
}

/* ASC85-25-00-SCx */
static bool sim_learn_asc85(struct lika_sim_facts_ *facts, const lika_model *model)
{
    const unsigned interface = sim_code_at(model, 12);

    sim_set_bits(facts, SIM_ASC85_BITS);
    switch (interface) {
    case SIM_CODE('B', 'G'):
    case SIM_CODE('G', 'G'):
        facts->pins = SIM_INPUT_PINS;
        sim_set_ssi(facts, interface, 4000000, 12, 12);
        return true;
    case SIM_CODE('S', 'C'):
        sim_set_clock(facts, LIKA_PROTOCOL_BISS, 100000, 10000000);
        return true;
    default:
        return false;
    }
}

/* SMLA-I7-x-08, where 06 to 08 stand for 12 to 14 bits. */
static bool sim_learn_smla(struct lika_sim_facts_ *facts, const lika_model *model)
{
    const unsigned interface = sim_code_at(model, 5);
    const unsigned extra_bits = sim_code_at(model, 10) - SIM_CODE('0', '6');

    if (extra_bits > 2) {
        return false;
    }
    sim_set_bits(facts, 12 + extra_bits);
    facts->pins = SIM_INPUT_PINS;
    switch (interface) {
    case SIM_CODE('B', 'G'):
    case SIM_CODE('G', 'G'):
        sim_set_ssi(facts, interface, 2000000, 16, 16);
        return true;
    case SIM_CODE('I', '7'):
        sim_set_clock(facts, LIKA_PROTOCOL_BISS, 200000, 10000000);
        return true;
    default:
        return false;
    }
}

/* Another maker's encoder is whatever its descriptor says. */
static bool sim_learn_other(struct lika_sim_facts_ *facts, const lika_model *model)
{
    const lika_limits *limits = model->limits;
    const lika_biss_layout *biss = &model->layout.biss;

    if (limits == NULL || limits->min_clock_hz == 0 || limits->max_clock_hz == 0) {
        return false;
    }
    sim_set_clock(facts, model->protocol, limits->min_clock_hz, limits->max_clock_hz);
    facts->timeout_us = limits->timeout_us;
    if (model->protocol == LIKA_PROTOCOL_SSI) {
        facts->word = model->layout.ssi;
        facts->resolution_bits = facts->word.position_bits;
        facts->pause_us = limits->pause_us;
        return lika_ssi_word_bits(&facts->word) != 0;
    }
    sim_set_bits(facts, biss->position_bits);
    facts->word.options = (uint_least8_t)((biss->options & LIKA_BISS_GRAY ? LIKA_SSI_GRAY : 0) |
                                          (biss->options & LIKA_BISS_SIGNED ? LIKA_SSI_SIGNED : 0));
    return model->protocol == LIKA_PROTOCOL_BISS && biss->position_bits >= 1 &&
           biss->position_bits <= SIM_BISS_MAX_BITS;
}

bool lika_sim_learn_(struct lika_sim_facts_ *facts, const lika_model *model)
{
    memset(facts, 0, sizeof *facts);
    facts->family = model->family;
    switch (model->family) {
    case LIKA_FAMILY_SMA21:
        return sim_learn_sma21(facts, model);
    case LIKA_FAMILY_ASC85:
        return sim_learn_asc85(facts, model);
    case LIKA_FAMILY_SMLA:
        return sim_learn_smla(facts, model);
    default:
        facts->family = LIKA_FAMILY_OTHER;
        return sim_learn_other(facts, model);
    }
}

/* The three families share no setting with two different defaults. */
void lika_sim_factory_(lika_sim_settings *settings)
{
    memset(settings, 0, sizeof *settings);
    settings->counts_per_turn = SIM_ASC85_TURN;
    settings->configuration = SIM_BINARY;
    settings->timeout = 0x02;
}
