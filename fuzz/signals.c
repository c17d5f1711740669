/* Sin/cos against floating point, then a counter. Input: the values in the order that they are
 * read. */
#include <math.h>

#include <lika/quadrature.h>
#include <lika/sincos.h>

#include "fuzz.h"

#define TAU 6.283185307179586

static void check_phase(const lika_sincos_config *config, int32_t cosine, int32_t sine)
{
    uint_least16_t phase;

    if (lika_sincos_phase(config, cosine, sine, &phase) != LIKA_OK) {
        return;
    }
    const double x = ((double)cosine - config->cos_offset) / config->cos_amplitude;
    const double y = ((double)sine - config->sin_offset) /
                     (config->sin_amplitude != 0 ? config->sin_amplitude : config->cos_amplitude);
    const double percent = config->amplitude_percent != 0 ? config->amplitude_percent : 25;

    FUZZ_REQUIRE(fabs(hypot(x, y) - 1) < percent / 100 + 0.001);
    FUZZ_REQUIRE(hypot(x, y) < 0.25 ||
                 fabs(remainder(phase / 65536.0 - atan2(y, x) / TAU, 1)) <= 1.0 / 8192);
}

static void check_join(const lika_sincos_config *config, fuzz_input *input)
{
    lika_scale scale = {0};
    lika_fine_position fine;

    scale.counts_per_turn = (uint32_t)fuzz_number(input, 4);
    scale.first_count = (uint32_t)fuzz_number(input, 4);
    const int64_t counts = (int64_t)fuzz_number(input, 8);
    const uint16_t phase = (uint16_t)fuzz_number(input, 2);

    if (lika_sincos_join(config, &scale, counts, phase, &fine) != LIKA_OK) {
        return;
    }
    const double coarse = ((double)counts - scale.first_count + 0.5) / scale.counts_per_turn *
                          (config->periods != 0 ? config->periods : 4096) * 65536;
    const uint64_t along = config->inverted ? 0 - (uint64_t)fine.position : (uint64_t)fine.position;

    FUZZ_REQUIRE((uint16_t)(along + config->phase_at_zero) == phase);
    FUZZ_REQUIRE(fabs((double)fine.position - coarse) <=
                 (config->max_mismatch != 0 ? config->max_mismatch : 16384) + 2 +
                     fabs(coarse) * 1e-15);
}

static void check_counter(fuzz_input *input)
{
    const lika_quadrature_config config = {.counter_bits = fuzz_byte(input)};
    lika_quadrature ab;

    if (lika_quadrature_init(&ab, NULL, &config) != LIKA_OK) {
        return;
    }
    const int64_t range = INT64_C(1) << (config.counter_bits != 0 ? config.counter_bits : 2);
    const int64_t first = (int64_t)fuzz_number(input, 4);

    FUZZ_REQUIRE(lika_quadrature_extend(&ab, (uint32_t)first) == LIKA_OK);
    while (input->size > 0) {
        const int64_t before = ab.counts;
        const int64_t counter = (int64_t)fuzz_number(input, 4);

        (void)!lika_quadrature_extend(&ab, (uint32_t)counter);
        FUZZ_REQUIRE(llabs(ab.counts - before) < range / 2);
        FUZZ_REQUIRE((first + ab.counts + ab.illegal_steps % 2 * (range / 2) - counter) % range ==
                     0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_input input = {data, size};
    lika_sincos_config config;

    config.cos_offset = (int32_t)fuzz_number(&input, 4);
    config.sin_offset = (int32_t)fuzz_number(&input, 4);
    config.cos_amplitude = (uint16_t)fuzz_number(&input, 2);
    config.sin_amplitude = (uint16_t)fuzz_number(&input, 2);
    config.periods = (uint16_t)fuzz_number(&input, 2);
    config.phase_at_zero = (uint16_t)fuzz_number(&input, 2);
    config.max_mismatch = (uint16_t)fuzz_number(&input, 2);
    config.amplitude_percent = fuzz_byte(&input);
    config.inverted = fuzz_byte(&input) != 0;
    const int32_t cosine = (int32_t)fuzz_number(&input, 4);

    check_phase(&config, cosine, (int32_t)fuzz_number(&input, 4));
    check_join(&config, &input);
    check_counter(&input);
    return 0;
}
