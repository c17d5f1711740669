/*
 * SSI: any layout, valid or not, and any bytes.
 *
 * eva: -eva-domains=equality,octagon
 * eva: -eva-slevel-function=lika_ssi_word_bits:4,lika_ssi_decode:4,lika_ssi_decode_word:4
 * eva: -eva-slevel-function=lika_ssi_encode_word:4,lika_ssi_encode:4
 */
#include <lika/ssi.h>

#include "any.h"

static lika_ssi_layout any_layout(void)
{
    return (lika_ssi_layout){any_octet(), any_octet(), any_octet(), any_octet(),
                             any_octet(), any_octet(), any_octet(), any_octet()};
}

static void prove_decode(uint_least8_t *rx, size_t rx_bits)
{
    const lika_ssi_layout layout = any_layout();
    lika_reading reading;

    any_source = lika_ssi_decode(&layout, rx, rx_bits, &reading);
    any_use(&reading);
}

static void prove_decode_word(void)
{
    const lika_ssi_layout layout = any_layout();
    lika_reading reading;

    any_source = lika_ssi_decode_word(&layout, any_value(), &reading);
    any_use(&reading);
}

/* This covers lika_ssi_encode_word() too. */
static void prove_encode(uint_least8_t *tx, size_t tx_bits)
{
    const lika_ssi_layout layout = any_layout();
    const lika_reading reading = any_reading();

    any_source = lika_ssi_encode(&layout, &reading, tx, tx_bits);
}

int main(void)
{
    any_buffer(prove_decode);
    prove_decode_word();
    any_buffer(prove_encode);
    return 0;
}
