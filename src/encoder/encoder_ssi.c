#include "encoder_state.h"

static lika_status encoder_decode_ssi(lika_encoder *encoder, const uint_least8_t *rx,
                                      size_t rx_bits, lika_reading *reading)
{
    return lika_ssi_decode(&encoder->model->layout.ssi, rx, rx_bits, reading);
}

lika_status lika_encoder_init_ssi(lika_encoder *encoder, const lika_model *model,
                                  const lika_encoder_config *config)
{
    const lika_status status = lika_encoder_setup_(encoder, model, LIKA_PROTOCOL_SSI, config);

    if (status != LIKA_OK) {
        return status;
    }
    const unsigned word_bits = lika_ssi_word_bits(&model->layout.ssi);

    if (config != NULL && (config->settings.gray || config->settings.counts_per_turn != 0)) {
        return LIKA_ERR_UNSUPPORTED;
    }
    if (config != NULL && config->exact_scale) {
        lika_model_exact_scale(model, &encoder->scale);
    }
    encoder->decode = encoder_decode_ssi;
    encoder->exchange.rx_bits = (uint_least16_t)(word_bits + 2U); /* the idle and the low bit */
    return word_bits != 0 ? LIKA_OK : LIKA_ERR_ARGUMENT;
}
