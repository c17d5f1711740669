#include "encoder_state.h"

static lika_status encoder_decode_panasonic(lika_encoder *encoder, const uint_least8_t *rx,
                                            size_t rx_bits, lika_reading *reading)
{
    const lika_panasonic_layout layout = {
        .position_bits = encoder->model->layout.panasonic.position_bits,
        .request = encoder->exchange.request,
    };

    return lika_panasonic_decode(&layout, rx, rx_bits, reading);
}

lika_status lika_encoder_init_panasonic(lika_encoder *encoder, const lika_model *model,
                                        const lika_encoder_config *config)
{
    const lika_status status = lika_encoder_setup_(encoder, model, LIKA_PROTOCOL_PANASONIC, config);

    if (status != LIKA_OK) {
        return status;
    }
    encoder->decode = encoder_decode_panasonic;
    encoder->exchange.timeout_us = config != NULL && config->reply_timeout_us != 0
                                       ? config->reply_timeout_us
                                       : model->limits->timeout_us;
    encoder->exchange.max_gap_us = 0;
    encoder_ask(encoder, config != NULL && config->long_position ? LIKA_PANASONIC_READ_LONG
                                                                 : LIKA_PANASONIC_READ);
    return model->layout.panasonic.position_bits <= 24 ? LIKA_OK : LIKA_ERR_ARGUMENT;
}
