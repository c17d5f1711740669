/* The clock drawn as SPI bits, and the data read from the samples taken meanwhile.
 *
 * A waveform is one byte of idle, which absorbs a peripheral's long first bit; the periods, each
 * low and then high; and for CDM = 1, bytes of low and one of idle. */
#include "hal_port.h"

#define WAVE_IDLE 0xFFU

/* log2 of the SPI bits in a period, or 0 if the arguments are not valid. */
static unsigned wave_shift(const lika_exchange *exchange, unsigned oversampling)
{
    if (!hal_is_clocked(exchange)) {
        return 0;
    }
    if (oversampling == 8U) {
        return 3;
    }
    return oversampling == 4U || oversampling == 0 ? 2 : 0;
}

static unsigned wave_sample(const uint_least8_t *samples, unsigned at)
{
    return ((unsigned)samples[at >> 3] >> (~at & 7U)) & 1U;
}

/* The sample, among the first `count`, that lies in the middle of the acknowledge's first bit. A
 * spike shorter than half a period is passed over. */
static unsigned wave_find_ack(const uint_least8_t *samples, unsigned count, unsigned half)
{
    for (unsigned at = 0; at + half < count; at++) {
        if ((samples[at >> 3] & 0xFFU) == WAVE_IDLE) {
            at |= 7U;
        } else if (wave_sample(samples, at) == 0 && wave_sample(samples, at + half) == 0) {
            return at + half;
        }
    }
    return 0;
}

size_t lika_wave_draw(const lika_exchange *exchange, unsigned oversampling, uint_least8_t *tx,
                      size_t tx_size)
{
    unsigned shift = wave_shift(exchange, oversampling);
    size_t size = 1U + ((((unsigned)exchange->rx_bits << shift) + 7U) >> 3);

    if (shift == 0 || size > tx_size) {
        return 0;
    }
    tx[0] = WAVE_IDLE;
    for (size_t at = 1; at < size; at++) {
        tx[at] = shift == 3 ? 0x0FU : 0x33U;
    }
    if (hal_parks(exchange)) {
        /* The period was rounded up, so one less never overstates the time spent low. */
        int32_t byte_ns = ((int32_t)exchange->period_ns - 1) * (int32_t)(4U - shift);
        int32_t left_ns = (int32_t)exchange->timeout_us * 1000;

        do {
            if (tx_size - size < 2U || byte_ns <= 0) {
                return 0;
            }
            tx[size++] = 0;
            left_ns -= byte_ns;
        } while (left_ns > 0);
        tx[size++] = WAVE_IDLE;
    }
    return size;
}

size_t lika_wave_read(const lika_exchange *exchange, unsigned oversampling,
                      const uint_least8_t *samples, size_t size, uint_least8_t *rx)
{
    unsigned shift = wave_shift(exchange, oversampling);
    unsigned half = (1U << shift) >> 1;
    unsigned count = (unsigned)exchange->rx_bits << shift;
    /* SSI cannot measure its line delay, so it samples as late as it can: before the rise. */
    unsigned at = half - 1U;
    unsigned bits = 0;
    unsigned octet = 0;

    if (shift == 0 || size == 0) {
        return 0;
    }
    samples++;
    if (size - 1U < (count + 7U) >> 3) {
        count = (unsigned)(size - 1U) << 3;
    }
    /* Only the phase is corrected. Whole periods of delay stay, as ones: the encoder must see
     * them to size the transfer. */
    if (exchange->protocol == LIKA_PROTOCOL_BISS) {
        at = wave_find_ack(samples, count, half) & (2U * half - 1U);
    }
    for (; at < count; at += 2U * half) {
        octet = octet << 1 | wave_sample(samples, at);
        rx[bits >> 3] = (uint_least8_t)((octet << (~bits & 7U)) & 0xFFU);
        bits++;
    }
    return bits;
}
