/* Panasonic replies against the reference. Input: width, options, request, unused bits, bytes. */
#include "fuzz.h"
#include "reference.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_input input = {data, size};
    lika_panasonic_layout layout;
    lika_panasonic_reply reply;
    uint8_t tx[LIKA_PANASONIC_MAX_REPLY];

    layout.position_bits = fuzz_byte(&input);
    layout.options = fuzz_byte(&input);
    layout.request = fuzz_byte(&input);

    const unsigned unused_bits = fuzz_byte(&input) % 8U;
    const size_t rx_bits = input.size > 0 ? 8 * input.size - unused_bits : 0;
    const lika_status status = lika_panasonic_decode_reply(&layout, input.data, rx_bits, &reply);

    FUZZ_REQUIRE(ref_panasonic_agrees(&layout, input.data, rx_bits));
    if (status == LIKA_OK || status == LIKA_ERR_DEVICE || status == LIKA_ERR_IMPLAUSIBLE) {
        /* The fields hold all of a reply, so the encoder must give it back. */
        const uint8_t *bytes = &input.data[layout.options & LIKA_PANASONIC_ECHO];

        FUZZ_REQUIRE(lika_panasonic_encode(&reply, tx, 8 * sizeof tx) == LIKA_OK);
        FUZZ_REQUIRE(memcmp(tx, bytes, ref_panasonic_size(reply.request)) == 0);
    } else {
        FUZZ_REQUIRE(reply.counts == 0 && reply.encoder_id == 0 && reply.request == 0 &&
                     reply.status == 0 && reply.alarms == 0);
    }
    return 0;
}
