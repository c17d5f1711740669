/* The ASC85: a single-turn optical rotary encoder with sin/cos outputs. */
#include <lika/model.h>

static const lika_limits asc85_ssi_limits = {
    .min_clock_hz = 100000,
    .max_clock_hz = 4000000,
    .default_clock_hz = 250000,
    .pause_us = 12,
    .timeout_us = 12,
    .short_cable_m = 50,
    .short_cable_khz = 400,
};

static const lika_limits asc85_biss_limits = {
    .min_clock_hz = 100000,
    .max_clock_hz = 10000000,
    .default_clock_hz = 1000000,
};

#define ASC85_BITS 25

#define ASC85_COMMON(code)                                                                         \
    .name = {code}, .family = LIKA_FAMILY_ASC85, .resolution_bits = ASC85_BITS,                    \
    .scale = {.counts_per_turn = UINT32_C(1) << ASC85_BITS}, .incremental_steps = 4096

/* Only the SSI versions have the two inputs. */
#define ASC85_SSI(code)                                                                            \
    .protocol = LIKA_PROTOCOL_SSI, .limits = &asc85_ssi_limits,                                    \
    .signals = LIKA_SIGNAL_SINCOS | LIKA_SIGNAL_ZERO_INPUT | LIKA_SIGNAL_DIRECTION_INPUT,          \
    .layout.ssi = {.position_bits = ASC85_BITS, .options = (code)}

const lika_model lika_asc85_bg = {ASC85_COMMON("ASC85-25-00-BGx"), ASC85_SSI(0)};

const lika_model lika_asc85_gg = {ASC85_COMMON("ASC85-25-00-GGx"), ASC85_SSI(LIKA_SSI_GRAY)};

const lika_model lika_asc85_sc = {
    ASC85_COMMON("ASC85-25-00-SCx"),
    .protocol = LIKA_PROTOCOL_BISS,
    .limits = &asc85_biss_limits,
    .signals = LIKA_SIGNAL_SINCOS,
    .layout.biss = {.position_bits = ASC85_BITS},
};
