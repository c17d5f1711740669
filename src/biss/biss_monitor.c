#include "biss_channel.h"

enum monitor_state {
    MONITOR_READY = 0,
    MONITOR_DEAF, /* until 14 zeros have passed */
    MONITOR_REQUEST,
    MONITOR_START,
    MONITOR_DATA,
    MONITOR_STOP
};

static lika_status monitor_end_request(lika_biss_monitor *monitor)
{
    const unsigned header = (unsigned)(monitor->cdm_bits >> 3) & 0x7FFFU;
    const unsigned direction = (unsigned)(monitor->cdm_bits >> 1) & 3U;

    monitor->state = MONITOR_DEAF;
    monitor->address = (uint_least8_t)(header >> 4 & 0x7FU);
    monitor->write = direction == CHANNEL_RW_WRITE;
    monitor->delay = 0;
    if ((header & CHANNEL_SLAVE_0 << 4) == 0) {
        return LIKA_PENDING; /* CTS = 0: a bus command, not a register access */
    }
    if (!channel_intact(header) || (!monitor->write && direction != CHANNEL_RW_READ)) {
        return LIKA_ERR_CRC;
    }
    if ((monitor->cds_bits & 3U) != direction) {
        return LIKA_ERR_REFUSED;
    }
    monitor->state = MONITOR_START;
    return LIKA_PENDING;
}

static lika_status monitor_await_start(lika_biss_monitor *monitor)
{
    if (monitor->cds_bits & 1U) {
        monitor->count = 0;
        monitor->state = MONITOR_DATA;
    } else if (monitor->zeros == CHANNEL_RESET_ZEROS) {
        monitor->state = MONITOR_READY;
        return LIKA_ERR_CANCELLED;
    } else if (monitor->delay < 0xFFFFU) {
        monitor->delay++;
    }
    return LIKA_PENDING;
}

static lika_status monitor_end_byte(lika_biss_monitor *monitor)
{
    const unsigned word = monitor->cds_bits & 0xFFFU;
    const unsigned sent = (unsigned)(monitor->cdm_bits >> 1) & 0xFFFU;

    monitor->value = (uint_least8_t)(word >> 4);
    monitor->state = MONITOR_STOP;
    return channel_intact(word) && (!monitor->write || sent == word) ? LIKA_OK : LIKA_ERR_CRC;
}

static void monitor_take_stop(lika_biss_monitor *monitor, unsigned cds, unsigned cdm)
{
    monitor->state = MONITOR_DEAF;
    if (cds == 0 && cdm == 1 && channel_has_next(monitor->address)) {
        monitor->address++;
        monitor->delay = 0;
        monitor->state = MONITOR_START;
    }
}

static lika_status monitor_advance(lika_biss_monitor *monitor, unsigned cds, unsigned cdm)
{
    if (monitor->state == MONITOR_READY && cdm == 1) {
        monitor->count = 1;
        monitor->state = MONITOR_REQUEST;
    } else if (monitor->state == MONITOR_STOP) {
        monitor_take_stop(monitor, cds, cdm);
    } else if (monitor->state >= MONITOR_REQUEST) {
        if (cds > 1 || cdm > 1) {
            monitor->state = MONITOR_DEAF;
            return LIKA_ERR_CRC;
        }
        if (monitor->state == MONITOR_START) {
            return monitor_await_start(monitor);
        }
        monitor->count++;
        if (monitor->count == CHANNEL_REQUEST_BITS) {
            return monitor_end_request(monitor);
        }
        if (monitor->state == MONITOR_DATA && monitor->count == CHANNEL_WORD_BITS) {
            return monitor_end_byte(monitor);
        }
    }
    return LIKA_PENDING;
}

lika_status lika_biss_monitor_step(lika_biss_monitor *monitor, unsigned cds, unsigned cdm)
{
    if (monitor->state == MONITOR_DEAF && monitor->zeros == CHANNEL_RESET_ZEROS) {
        monitor->state = MONITOR_READY;
    }
    monitor->cdm_bits = monitor->cdm_bits << 1 | (cdm & 1U);
    monitor->cds_bits = (uint_least16_t)(((unsigned)monitor->cds_bits << 1 | (cds & 1U)) & 0xFFFU);
    monitor->zeros = channel_count_zeros(monitor->zeros, cdm);
    return monitor_advance(monitor, cds, cdm);
}
