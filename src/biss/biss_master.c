#include "biss_channel.h"

#define MASTER_ATTEMPTS 6U
#define MASTER_LOSSES 64U /* frames lost over one byte */
#define MASTER_BUSY_US 20000U
#define MASTER_DELAY_UNKNOWN 0xFFFFU
#define MASTER_ABANDON 0x80U /* kept among the options */

enum master_state {
    MASTER_IDLE = 0,
    MASTER_SPOIL, /* ones, which make a half-sent byte fail its CRC */
    MASTER_QUIET, /* 14 zeros */
    MASTER_REQUEST,
    MASTER_START,
    MASTER_DATA,
    MASTER_STOP
};

static bool master_has(const lika_biss_master *master, unsigned option)
{
    return (master->options & option) != 0;
}

static void master_enter(lika_biss_master *master, unsigned state, unsigned bits)
{
    master->state = (uint_least8_t)state;
    master->bits = (uint_least8_t)bits;
}

static void master_go_quiet(lika_biss_master *master)
{
    master_enter(master, MASTER_QUIET, CHANNEL_RESET_ZEROS);
}

/* Ends the attempt, and the access too if `final` or if it was the last one allowed. */
static void master_give_up(lika_biss_master *master, lika_status cause, bool final)
{
    if (final || (master->sent && master_has(master, LIKA_BISS_ONCE)) ||
        ++master->tries >= MASTER_ATTEMPTS) {
        master->result = (uint_least8_t)cause;
    }
    master_go_quiet(master);
}

static bool master_completes(unsigned word, unsigned doubt)
{
    return channel_intact(word) || channel_intact(word ^ doubt);
}

/*
 * Gives up a write of which `rest` bits are unsent, and whose bit `doubt` may have arrived flipped
 * or not at all. Zeros alone would complete a valid write of a wrong byte once in 16 times. A
 * constant fill stays wrong however many more frames are lost, and when the last bit sent is the
 * doubtful one, zeros or ones always serve. Otherwise a single 1 does.
 */
static void master_spoil(lika_biss_master *master, unsigned rest, unsigned doubt)
{
    const unsigned fill = (1U << rest) - 1U;
    const unsigned word = (unsigned)master->out & ~fill;

    if (master_completes(word, doubt)) {
        master_enter(master, MASTER_SPOIL,
                     master_completes(word | fill, doubt) ? 1U : CHANNEL_WORD_BITS);
    }
}

/* A frame was lost, or a bit was not what it had to be. */
static void master_fault(lika_biss_master *master, bool lost)
{
    const unsigned unechoed = master->bits;
    const bool in_write = master->state == MASTER_DATA && master_has(master, LIKA_BISS_WRITE);

    master_give_up(master, lost ? LIKA_ERR_NO_DEVICE : LIKA_ERR_CRC, false);
    if (in_write && unechoed > 2) {
        master_spoil(master, unechoed - 2, 1U << (unechoed - (lost ? 2 : 1)));
    }
}

static void master_await_start(lika_biss_master *master)
{
    master->delay = 0;
    master->out =
        master_has(master, LIKA_BISS_WRITE) ? channel_seal(master->data[master->done] & 0xFFU) : 0;
    master->state = MASTER_START;
}

static void master_begin_request(lika_biss_master *master)
{
    const unsigned direction =
        master_has(master, LIKA_BISS_WRITE) ? CHANNEL_RW_WRITE : CHANNEL_RW_READ;
    const unsigned address = (unsigned)master->address + master->done;

    master->out = UINT32_C(1) << (CHANNEL_REQUEST_BITS - 1) |
                  (uint32_t)channel_seal(CHANNEL_SLAVE_0 | address) << 3 | direction << 1 | 1U;

    master_enter(master, MASTER_REQUEST, CHANNEL_REQUEST_BITS);
}

static void master_take_request_bit(lika_biss_master *master, unsigned cds)
{
    const unsigned direction = (unsigned)(master->out >> 1) & 3U;
    const unsigned echo = master->in & 3U;

    master->bits--;
    if (master->bits == CHANNEL_REQUEST_BITS - 2 && cds == 0) {
        /* No slave took ID 0: it has no registers, or it was not reset. */
        master_give_up(master, LIKA_ERR_REFUSED, false);
    } else if (master->bits == 0) {
        if (echo == direction) {
            master_await_start(master);
        } else if (echo == (direction ^ 1U)) {
            master_give_up(master, LIKA_ERR_REFUSED, true);
        } else {
            master_fault(master, false);
        }
    }
}

/*
 * Whether a write's data may follow a start bit in the coming frame. A start bit lost to noise
 * looks like one more frame of delay, and shifts the byte with a perfect echo. So a delay is
 * believed only when an earlier attempt has shown the same. That also lets a port that fixes CDM
 * in advance write to a slave whose delay is constant.
 */
static bool master_trusts_delay(const lika_biss_master *master)
{
    return master->delay == master->known_delay ||
           (master_has(master, LIKA_BISS_AFTER_CDS) && master->tries >= 2 &&
            master->delay < master->known_delay);
}

static void master_take_start(lika_biss_master *master, unsigned cds, uint32_t now_us)
{
    const bool write = master_has(master, LIKA_BISS_WRITE);
    const bool trusted = master_trusts_delay(master);
    const bool late = master_has(master, LIKA_BISS_AFTER_CDS);

    if (cds == 1) {
        master_enter(master, MASTER_DATA, CHANNEL_WORD_BITS);
        if (write) {
            master->known_delay = master->delay;
            if (!trusted) {
                master_give_up(master, late ? LIKA_ERR_TIMEOUT : LIKA_ERR_PORT_CANNOT, false);
            }
            if (!trusted && !late) {
                /* A 1 has gone as D7. 80h with a CRC of 0 is one flipped bit from valid; F0h is
                 * two. */
                master_enter(master, MASTER_SPOIL, 3);
            }
        }
    } else if (write && trusted && !late) {
        /* A data bit went out in place of a repeated start bit. Measure the delay first. */
        master->known_delay = MASTER_DELAY_UNKNOWN;
        master_give_up(master, LIKA_ERR_PORT_CANNOT, false);
    } else if (master->delay == 0) {
        master->since_us = now_us;
        master->delay = 1;
    } else if (now_us - master->since_us > MASTER_BUSY_US ||
               ++master->delay == MASTER_DELAY_UNKNOWN) {
        /* Noise can make a slave drop out unseen, so it gets a second long wait, and no third. */
        master->tries = (uint_least8_t)(master->tries + MASTER_ATTEMPTS / 2 - 1);
        master_give_up(master, LIKA_ERR_TIMEOUT, false);
    }
}

static void master_take_data_bit(lika_biss_master *master, unsigned cds)
{
    const bool write = master_has(master, LIKA_BISS_WRITE);

    if (write ? cds != (master->out >> (master->bits - 1) & 1U)
              : master->bits == 1 && !channel_intact(master->in)) {
        master_fault(master, false);
    } else if (--master->bits == 0) {
        if (!write) {
            master->data[master->done] = (uint_least8_t)(master->in >> 4);
        }
        master->done++;
        master->tries = 0;
        master->losses = 0;
        master->state = MASTER_STOP;
    }
}

static bool master_continues(const lika_biss_master *master)
{
    return (master->options & (LIKA_BISS_SEQUENTIAL | MASTER_ABANDON)) == LIKA_BISS_SEQUENTIAL &&
           master->done < master->count &&
           channel_has_next((unsigned)master->address + master->done - 1U);
}

static void master_take_stop(lika_biss_master *master, unsigned cds)
{
    if (master->done >= master->count) {
        master->result = LIKA_OK;
        master->state = MASTER_IDLE;
        return;
    }
    master->sent = false;
    if (cds == 0 && master->cdm == 1) {

        master_await_start(master);
    } else {
        master_go_quiet(master);
    }
}

static void master_end_quiet(lika_biss_master *master)
{
    if (master->result == LIKA_PENDING && master_has(master, MASTER_ABANDON)) {
        master->result = LIKA_ERR_CANCELLED;
    }
    if (master->result == LIKA_PENDING) {
        master_begin_request(master);
    } else {
        master->state = MASTER_IDLE;
    }
}

static void master_take(lika_biss_master *master, unsigned cds, uint32_t now_us)
{
    master->in = (uint_least16_t)(((unsigned)master->in << 1 | cds) & 0xFFFU);
    switch (master->state) {
    case MASTER_SPOIL:
        if (--master->bits == 0) {
            master_go_quiet(master);
        }
        break;
    case MASTER_QUIET:
        if (--master->bits == 0) {
            master_end_quiet(master);
        }
        break;
    case MASTER_REQUEST:
        master_take_request_bit(master, cds);
        break;
    case MASTER_START:
        master_take_start(master, cds, now_us);
        break;
    case MASTER_DATA:
        master_take_data_bit(master, cds);
        break;
    default:
        master_take_stop(master, cds);
        break;
    }
}

/* The slave may not have seen a lost frame, so it counts towards no run of ones or zeros. */
static void master_lose(lika_biss_master *master)
{
    if (master->state == MASTER_STOP) {
        master_take_stop(master, LIKA_BISS_LOST);
    } else if (master->state >= MASTER_REQUEST) {
        master_fault(master, true);
    } else if (++master->losses >= MASTER_LOSSES) {
        if (master->result == LIKA_PENDING) {
            master->result = LIKA_ERR_NO_DEVICE;
        }
        master->ones_owed = master->state == MASTER_SPOIL ? master->bits : 0;
        master->state = MASTER_IDLE;
    }
}

static void master_choose_cdm(lika_biss_master *master)
{
    const bool write = master_has(master, LIKA_BISS_WRITE);
    unsigned cdm = 0;
    unsigned cdm_if_cds;

    if (master->state == MASTER_SPOIL) {
        cdm = 1;
    } else if (master->state == MASTER_REQUEST) {
        cdm = (unsigned)(master->out >> (master->bits - 1)) & 1U;
    } else if (master->state == MASTER_DATA && master->bits >= 2) {
        cdm = (unsigned)(master->out >> (master->bits - 2)) & 1U;
        if (write && master->bits == 2) {
            master->sent = true;
        }
    }
    cdm_if_cds = cdm;
    if (master->state == MASTER_STOP) {
        cdm = master_continues(master);
    } else if (master->state == MASTER_START) {
        cdm = 1;
        if (write && master_trusts_delay(master)) {
            cdm_if_cds = (unsigned)(master->out >> (CHANNEL_WORD_BITS - 1));
            cdm = master_has(master, LIKA_BISS_AFTER_CDS) ? 1U : cdm_if_cds;
        }
    }
    master->cdm = (uint_least8_t)cdm;
    master->cdm_if_cds =
        (uint_least8_t)(master_has(master, LIKA_BISS_AFTER_CDS) ? cdm_if_cds : cdm);
}

lika_status lika_biss_master_start(lika_biss_master *master, unsigned address, uint_least8_t *data,
                                   size_t count, unsigned options)
{
    if (count == 0 || count > 64 || address > 0x80U - count) {
        return LIKA_ERR_ARGUMENT;
    }
    if (master->state != MASTER_IDLE) {
        return LIKA_ERR_STATE;
    }
    master->data = data;
    master->address = (uint_least8_t)address;
    master->count = (uint_least8_t)count;
    master->options = (uint_least8_t)(options & (MASTER_ABANDON - 1U));
    master->done = 0;
    master->tries = 0;
    master->losses = 0;
    master->sent = false;
    master->result = LIKA_PENDING;
    master_go_quiet(master);
    if (master->ones_owed != 0) {
        master_enter(master, MASTER_SPOIL, master->ones_owed);
        master->ones_owed = 0;
    }
    master_choose_cdm(master);
    return LIKA_OK;
}

lika_status lika_biss_master_step(lika_biss_master *master, unsigned cds, uint32_t now_us)
{
    if (master->state == MASTER_IDLE) {
        return LIKA_OK;
    }
    if (cds > 1) {
        master_lose(master);
    } else {
        master_take(master, cds, now_us);
    }
    master_choose_cdm(master);
    if (master->state != MASTER_IDLE) {
        return LIKA_PENDING;
    }
    return master->sent && master->result != LIKA_OK ? LIKA_ERR_OUTCOME_UNKNOWN
                                                     : (lika_status)master->result;
}

void lika_biss_master_abandon(lika_biss_master *master)
{
    master->options |= MASTER_ABANDON;
}
