#include "encoder_state.h"

lika_status lika_encoder_setup_(lika_encoder *encoder, const lika_model *model, unsigned protocol,
                                const lika_encoder_config *config)
{
    if (model == NULL || model->protocol != protocol || model->limits == NULL) {
        return LIKA_ERR_ARGUMENT;
    }
    const lika_limits *limits = model->limits;
    const uint32_t clock_hz =
        config != NULL && config->clock_hz != 0 ? config->clock_hz : limits->default_clock_hz;

    /* Below 16 kHz the period would not fit lika_exchange::period_ns. */
    if (clock_hz < limits->min_clock_hz || clock_hz > limits->max_clock_hz || clock_hz < 16000U) {
        return LIKA_ERR_CLOCK;
    }
    *encoder = (lika_encoder){0};
    encoder->model = model;
    encoder->scale = model->scale;
    encoder->flags = ENCODER_FRESH;
    encoder->exchange.protocol = (uint_least8_t)protocol;
    encoder->exchange.clock_hz = clock_hz;
    encoder->exchange.period_ns = (uint_least16_t)(UINT32_C(999999999) / clock_hz + 1U);
    /* Two readings of a microsecond clock can overstate the time between them by one. */
    encoder->exchange.wait_us = limits->pause_us + UINT32_C(1);
    encoder->exchange.max_gap_us = limits->timeout_us;
    return LIKA_OK;
}

lika_status lika_encoder_init(lika_encoder *encoder, const lika_model *model,
                              const lika_encoder_config *config)
{
    if (model != NULL && model->protocol == LIKA_PROTOCOL_SSI) {
        return lika_encoder_init_ssi(encoder, model, config);
    }
    if (model != NULL && model->protocol == LIKA_PROTOCOL_BISS) {
        return lika_encoder_init_biss(encoder, model, config);
    }
    return lika_encoder_init_panasonic(encoder, model, config);
}
