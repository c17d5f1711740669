/* The receiver against a search of the whole stream. Input: the request, echo, the stream. */
#include "fuzz.h"
#include "reference.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_input input = {data, size};
    lika_panasonic_receiver receiver = {0};
    const unsigned request = fuzz_byte(&input);
    const bool echo = fuzz_byte(&input) % 2 != 0;

    /* The second round starts from whatever the first has left. */
    FUZZ_REQUIRE(ref_panasonic_receiver_agrees(&receiver, request, !echo, input.data, input.size));
    FUZZ_REQUIRE(ref_panasonic_receiver_agrees(&receiver, request, echo, input.data, input.size));
    return 0;
}
