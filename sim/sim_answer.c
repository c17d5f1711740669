/*
 * The bits of an SSI or BiSS frame, with its faults. They are numbered by the rising edge after
 * which they appear: ones, then zeros for the acknowledge, then `head` from `start_edge` on, then
 * the 16 bits of `tail`, then zeros.
 */
#include <lika/crc.h>

#include "sim_private.h"

#define SIM_TAIL_BITS 16U
#define SIM_FLAG_AND_CRC_BITS 8U

#define SIM_DATA_FAULTS                                                                            \
    (SIM_KIND(LIKA_SIM_FLIP_BITS) | SIM_KIND(LIKA_SIM_STUCK_HIGH) | SIM_KIND(LIKA_SIM_STUCK_LOW) | \
     SIM_KIND(LIKA_SIM_TRUNCATE) | SIM_KIND(LIKA_SIM_EXTRA_CLOCK) |                                \
     SIM_KIND(LIKA_SIM_MISSED_CLOCK))

static void sim_compose_ssi(lika_sim *sim)
{
    struct lika_sim_clocked_ *link = &sim->link.clocked;
    lika_reading reading = {0};

    reading.counts = sim->latched.counts;
    reading.flags = (uint_least16_t)((sim->latched.error ? LIKA_READING_ERROR : 0) |
                                     (sim->latched.warning ? LIKA_READING_WARNING : 0));
    link->head_bits = (uint_least8_t)lika_ssi_word_bits(&sim->facts.word);
    link->tail = 0;
    if (lika_ssi_encode_word(&sim->facts.word, &reading, &link->head) != LIKA_OK) {
        link->answer = SIM_ANSWER_ZEROS;
    }
}

/* The head is the start bit, CDS and the position; the tail nE, nW, the CRC and what follows. */
static void sim_compose_biss(lika_sim *sim)
{
    struct lika_sim_clocked_ *link = &sim->link.clocked;
    const unsigned bits = sim->facts.word.position_bits;
    const unsigned flags = (sim->latched.error ? 0U : 2U) | (sim->latched.warning ? 0U : 1U);
    const bool cds = (sim->device.cds != 0) != sim_hit(sim, LIKA_SIM_FLIP_CDS);
    uint64_t position = (uint64_t)sim->latched.counts & ((UINT64_C(1) << bits) - 1);

    if (lika_sim_is_gray_(sim)) {
        position ^= position >> 1;
    }
    link->head = (uint64_t)(cds ? 3 : 2) << bits | position;
    link->head_bits = (uint_least8_t)(bits + 2);
    link->tail = (uint_least16_t)(flags << 14 | lika_crc6(position << 2 | flags) << 8 |
                                  (sim->config.after_crc & 0xFFU));
}

void lika_sim_compose_(lika_sim *sim)
{
    lika_sim_latch_(sim, false);
    if (sim_is_biss(sim)) {
        sim_compose_biss(sim);
    } else {
        sim_compose_ssi(sim);
    }
}

/* The rising edge after which the frame's last bit appears. */
unsigned lika_sim_last_edge_(const lika_sim *sim)
{
    const struct lika_sim_clocked_ *link = &sim->link.clocked;

    return link->start_edge + (link->head_bits - 1U) +
           (sim_is_biss(sim) ? SIM_FLAG_AND_CRC_BITS : 0U);
}

static bool sim_device_bit(const lika_sim *sim, unsigned edge)
{
    const struct lika_sim_clocked_ *link = &sim->link.clocked;

    if (link->answer != SIM_ANSWER_FRAME) {
        return link->answer == SIM_ANSWER_ONES;
    }
    if (edge < link->start_edge) {
        return edge < 2;
    }

    const unsigned index = edge - link->start_edge;

    if (index < link->head_bits) {
        return (link->head >> (link->head_bits - 1 - index) & 1U) != 0;
    }

    const unsigned in_tail = index - link->head_bits;

    return in_tail < SIM_TAIL_BITS && ((unsigned)link->tail << in_tail & 0x8000U) != 0;
}

bool lika_sim_answer_bit_(const lika_sim *sim, unsigned edge)
{
    unsigned source = edge;
    bool flipped = false;

    if ((sim->hit_kinds & SIM_DATA_FAULTS) == 0) {
        return sim_device_bit(sim, edge);
    }
    if (sim_hit(sim, LIKA_SIM_STUCK_LOW) || sim_hit(sim, LIKA_SIM_STUCK_HIGH)) {
        return !sim_hit(sim, LIKA_SIM_STUCK_LOW);
    }
    for (unsigned slot = 0; (unsigned)sim->hit_slots >> slot != 0; slot++) {
        const lika_sim_fault *fault = sim_hit_slot(sim, slot);

        if (fault == NULL || edge < fault->bit) {
            continue;
        }
        if (fault->kind == LIKA_SIM_TRUNCATE) {
            return true;
        }
        if (fault->kind == LIKA_SIM_EXTRA_CLOCK) {
            source++;
        } else if (fault->kind == LIKA_SIM_MISSED_CLOCK && source != 0) {
            source--;
        } else if (lika_sim_flips_(fault, edge)) {
            flipped = !flipped;
        }
    }
    return sim_device_bit(sim, source) != flipped;
}

/* The bits of `value`, `width` long and starting at edge `from`, that fall in an octet of edges. */
static unsigned sim_octet_of(uint64_t value, unsigned width, unsigned from, unsigned octet_edge)
{
    const unsigned end = from + width;

    if (octet_edge >= end || octet_edge + 8 <= from) {
        return 0;
    }
    if (end >= octet_edge + 8) {
        return (unsigned)(value >> (end - octet_edge - 8) & 0xFFU);
    }
    return (unsigned)(value << (octet_edge + 8 - end) & 0xFFU);
}

/* Writes the first `octets` octets of the frame, as a peripheral receives them. */
void lika_sim_answer_octets_(const lika_sim *sim, uint_least8_t *rx, unsigned octets)
{
    const struct lika_sim_clocked_ *link = &sim->link.clocked;
    const bool plain = link->answer == SIM_ANSWER_FRAME && (sim->hit_kinds & SIM_DATA_FAULTS) == 0;
    const unsigned tail_edge = (unsigned)link->start_edge + link->head_bits;

    for (unsigned index = 0; index < octets; index++) {
        const unsigned edge = index * 8;
        unsigned octet = 0;

        if (plain) {
            octet = sim_octet_of(link->head, link->head_bits, link->start_edge, edge) |
                    sim_octet_of(link->tail, SIM_TAIL_BITS, tail_edge, edge);
            if (index == 0) {
                octet |= sim_is_biss(sim) ? 0xC0U : 0x80U;
            }
        } else {
            for (unsigned bit = 0; bit < 8; bit++) {
                octet = octet << 1 | (lika_sim_answer_bit_(sim, edge + bit) ? 1U : 0U);
            }
        }
        rx[index] = (uint_least8_t)octet;
    }
}
