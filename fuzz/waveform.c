/* The waveform functions. Input: protocol, oversampling, CDM, bits (2), period (2), timeout, room
 * to draw in (2), samples. */
#include <lika/hal.h>

#include "fuzz.h"

static unsigned bit_at(const uint8_t *bytes, size_t at)
{
    return (unsigned)bytes[at / 8] >> (7 - at % 8) & 1U;
}

/* The waveform has the clocks asked for, ends high, and holds CDM for the timeout. */
static void check_draw(const lika_exchange *exchange, unsigned asked, size_t per_period,
                       size_t room)
{
    uint8_t *tx = malloc(room + (room == 0));

    FUZZ_REQUIRE(tx != NULL);
    const size_t size = lika_wave_draw(exchange, asked, tx, room);
    const size_t parks = exchange->protocol == LIKA_PROTOCOL_BISS && exchange->cdm != 0;
    size_t rises = 0;
    uint64_t low = 0;
    uint64_t last_low = 0;

    FUZZ_REQUIRE(size <= room);
    for (size_t at = 0; at < 8 * size; at++) {
        if (bit_at(tx, at) == 0) {
            low++;
        } else if (low != 0) {
            rises++;
            last_low = low;
            low = 0;
        }
    }
    if (size != 0) {
        FUZZ_REQUIRE(low == 0 && rises - parks - exchange->rx_bits <= 1);
        FUZZ_REQUIRE(!parks || last_low * (exchange->period_ns - 1U) >=
                                   exchange->timeout_us * UINT64_C(1000) * per_period);
    }
    free(tx);
}

/* One sample at a time: the phase is half a period after the first low that lasts that long. */
static void check_read(const lika_exchange *exchange, unsigned asked, size_t per_period, bool valid,
                       const fuzz_input *samples)
{
    uint8_t *rx = malloc((exchange->rx_bits + 7U) / 8U + (exchange->rx_bits == 0));

    FUZZ_REQUIRE(rx != NULL);
    const size_t bits = lika_wave_read(exchange, asked, samples->data, samples->size, rx);
    const size_t present = valid && samples->size > 0 ? 8 * (samples->size - 1) / per_period : 0;
    const size_t half = per_period / 2;
    size_t phase = exchange->protocol == LIKA_PROTOCOL_SSI ? half - 1 : 0;

    FUZZ_REQUIRE(bits == (present < exchange->rx_bits ? present : exchange->rx_bits));
    for (size_t at = half; exchange->protocol == LIKA_PROTOCOL_BISS && at < bits * per_period;
         at++) {
        if (bit_at(samples->data, 8 + at - half) == 0 && bit_at(samples->data, 8 + at) == 0) {
            phase = at % per_period;
            break;
        }
    }
    for (size_t i = 0; i < bits; i++) {
        FUZZ_REQUIRE(bit_at(rx, i) == bit_at(samples->data, 8 + i * per_period + phase));
    }
    free(rx);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_input input = {data, size};
    lika_exchange exchange = {.protocol = fuzz_byte(&input)};
    const unsigned asked = fuzz_byte(&input);
    const size_t per_period = asked == 8 ? 8 : 4;

    exchange.cdm = fuzz_byte(&input);
    exchange.rx_bits = (uint16_t)fuzz_number(&input, 2);
    exchange.period_ns = (uint16_t)fuzz_number(&input, 2);
    exchange.timeout_us = fuzz_byte(&input);
    check_draw(&exchange, asked, per_period, (size_t)fuzz_number(&input, 2));
    check_read(
        &exchange, asked, per_period,
        (asked == 0 || asked == per_period) && exchange.rx_bits <= 8 * LIKA_MAX_RX_BYTES &&
            (exchange.protocol == LIKA_PROTOCOL_SSI || exchange.protocol == LIKA_PROTOCOL_BISS),
        &input);
    return 0;
}
