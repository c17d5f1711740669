#include "biss_channel.h"

enum slave_state {
    SLAVE_DEAF = 0, /* until 14 zeros have passed */
    SLAVE_READY,
    SLAVE_HEADER,
    SLAVE_READ_BIT,
    SLAVE_WRITE_BIT,
    SLAVE_START,
    SLAVE_DATA,
    SLAVE_STOP
};

static bool slave_allows(const lika_biss_slave *slave, const lika_biss_registers *registers)
{
    return registers->access(registers->context, slave->address, slave->write, 0) !=
           LIKA_BISS_REFUSE;
}

static void slave_take_header_bit(lika_biss_slave *slave)
{
    const unsigned header = slave->bits & 0x7FFFU;

    if (++slave->count < CHANNEL_HEADER_BITS) {
        return;
    }
    slave->address = (uint_least8_t)(header >> 4 & 0x7FU);
    slave->state =
        header == channel_seal(CHANNEL_SLAVE_0 | slave->address) ? SLAVE_READ_BIT : SLAVE_DEAF;
}

/* Echoes W, inverted for a refusal. */
static unsigned slave_take_direction(lika_biss_slave *slave, const lika_biss_registers *registers)
{
    const unsigned direction = slave->bits & 3U;

    slave->write = direction == CHANNEL_RW_WRITE;
    slave->waited = 0;
    if ((slave->write || direction == CHANNEL_RW_READ) && slave_allows(slave, registers)) {
        slave->state = SLAVE_START;
        return direction & 1U;
    }
    slave->state = SLAVE_DEAF;
    return ~direction & 1U;
}

static unsigned slave_take_start(lika_biss_slave *slave, const lika_biss_registers *registers)
{
    lika_biss_access access = LIKA_BISS_REFUSE;

    if (slave->waited < 0xFFFFU) {
        slave->waited++;
    }
    if (slave->bits & 1U) {
        access = registers->access(registers->context, slave->address, slave->write, slave->waited);
    }
    if (access == LIKA_BISS_REFUSE) {
        slave->state = SLAVE_DEAF;
    }
    if (access != LIKA_BISS_READY) {
        return 0;
    }
    if (!slave->write) {
        slave->word = (uint_least16_t)channel_seal(
            registers->read(registers->context, slave->address) & 0xFFU);
    }
    slave->count = CHANNEL_WORD_BITS;
    slave->state = SLAVE_DATA;
    return 1;
}

static unsigned slave_take_data_bit(lika_biss_slave *slave, const lika_biss_registers *registers)
{
    const unsigned word = slave->bits & 0xFFFU;

    if (--slave->count == 0) {
        slave->state = SLAVE_STOP;
    }
    if (!slave->write) {
        return (unsigned)slave->word >> slave->count & 1U;
    }
    if (slave->count == 0) {
        if (channel_intact(word)) {
            registers->write(registers->context, slave->address, word >> 4);
        } else {
            slave->state = SLAVE_DEAF;
        }
    }
    return word & 1U;
}

/* Returns P, which is 1 if the next address cannot follow. */
static unsigned slave_take_stop(lika_biss_slave *slave, const lika_biss_registers *registers)
{
    slave->state = SLAVE_DEAF;
    if (!registers->sequential || !channel_has_next(slave->address)) {
        return 1;
    }
    slave->address++;
    if (!slave_allows(slave, registers)) {
        return 1;
    }
    slave->waited = 0;
    slave->state = SLAVE_START;
    return 0;
}

unsigned lika_biss_slave_step(lika_biss_slave *slave, const lika_biss_registers *registers,
                              unsigned cdm)
{
    cdm &= 1U;
    slave->bits = (uint_least16_t)(((unsigned)slave->bits << 1 | cdm) & 0x7FFFU);
    slave->zeros = channel_count_zeros(slave->zeros, cdm);
    if (slave->zeros == CHANNEL_RESET_ZEROS) {
        slave->state = SLAVE_READY;
        return 0;
    }
    switch (slave->state) {
    case SLAVE_READY:
        slave->count = 0;
        slave->state = SLAVE_HEADER;
        return 1; /* IDL0: this slave takes ID 0 */
    case SLAVE_HEADER:
        slave_take_header_bit(slave);
        return 0;
    case SLAVE_READ_BIT:
        slave->state = SLAVE_WRITE_BIT;
        return cdm;
    case SLAVE_WRITE_BIT:
        return slave_take_direction(slave, registers);
    case SLAVE_START:
        return slave_take_start(slave, registers);
    case SLAVE_DATA:
        return slave_take_data_bit(slave, registers);
    case SLAVE_STOP:
        return slave_take_stop(slave, registers);
    default:
        return 0;
    }
}
