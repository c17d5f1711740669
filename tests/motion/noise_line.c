#include "noise_line.h"

#include "random.h"

static void append(noise_frame *frame, uint64_t value, unsigned bits)
{
    frame->length += bits;
    frame->bits |= value << (64 - frame->length);
}

/* The remainder of data * x^6 over x^6 + x + 1, inverted. */
static uint64_t biss_crc(uint64_t data)
{
    uint64_t rest = data << 6;

    while (rest >> 6 != 0) {
        rest = (rest & 63) ^ (rest >> 6) ^ (rest >> 6 << 1);
    }
    return rest ^ 63;
}

noise_frame noise_frame_of(const lika_model *model, uint32_t counts, unsigned ack_clocks)
{
    noise_frame frame = {0};

    if (model->protocol == LIKA_PROTOCOL_SSI) {
        bool gray = (model->layout.ssi.options & LIKA_SSI_GRAY) != 0;

        append(&frame, 1, 1);
        append(&frame, gray ? counts ^ counts >> 1 : counts, model->resolution_bits);
        if (model->family != LIKA_FAMILY_ASC85) {
            append(&frame, 1, 1); /* No error. */
        }
        append(&frame, 0, 1);
    } else if (model->protocol == LIKA_PROTOCOL_BISS) {
        uint64_t data = (uint64_t)counts << 2 | 3; /* No error, no warning. */

        append(&frame, 3, 2);
        append(&frame, 2, ack_clocks + 2); /* Start, and a CDS of 0. */
        append(&frame, data, model->layout.biss.position_bits + 2U);
        append(&frame, biss_crc(data), 6);
        append(&frame, 0, 1);
    } else {
        append(&frame, 0xA200, 16);
        for (unsigned shift = 0; shift < 24; shift += 8) {
            append(&frame, counts >> shift & 0xFF, 8);
        }
        append(&frame, (0xA2 ^ counts ^ counts >> 8 ^ counts >> 16) & 0xFF, 16);
        frame.cut = frame.length;
        frame.bits |= UINT64_MAX >> frame.length;
    }
    return frame;
}

/* A UART sends each byte's low bit first. This turns its bytes into wire order, and back. */
static uint64_t mirror_bytes(uint64_t bits)
{
    bits = (bits & UINT64_C(0x5555555555555555)) << 1 | (bits >> 1 & UINT64_C(0x5555555555555555));
    bits = (bits & UINT64_C(0x3333333333333333)) << 2 | (bits >> 2 & UINT64_C(0x3333333333333333));
    return (bits & UINT64_C(0x0F0F0F0F0F0F0F0F)) << 4 | (bits >> 4 & UINT64_C(0x0F0F0F0F0F0F0F0F));
}

static void slip(noise_frame *frame, unsigned at, uint64_t dice)
{
    bool whole_byte = frame->cut != 0 && (dice & 2) != 0;
    unsigned by = whole_byte ? 8 : 1;
    uint64_t after = UINT64_MAX >> (at - at % by);
    uint64_t moved;

    if ((dice & 1) != 0) {
        moved = frame->bits << by | (frame->bits & ((1U << by) - 1));
        frame->cut -= whole_byte ? 8 : 0;
    } else {
        after >>= by;
        moved = frame->bits >> by;
    }
    frame->bits = (frame->bits & ~after) | (moved & after);
}

void noise_damage(noise_frame *frame, noise_fault fault, bool high, uint64_t *seed)
{
    unsigned at = random_below(seed, frame->length);
    uint64_t dice = random_next(seed);
    uint64_t top = UINT64_C(1) << 63;

    if (frame->cut != 0) {
        frame->bits = mirror_bytes(frame->bits);
    }
    if (fault == NOISE_FLIP) {
        frame->bits ^= top >> at;
    } else if (fault == NOISE_BURST) {
        unsigned last = 1 + random_below(seed, 15);

        frame->bits ^= (top | (dice & ~(UINT64_MAX >> last)) | top >> last) >> at;
    } else if (fault == NOISE_SLIP) {
        slip(frame, at, dice);
    } else {
        frame->bits = high ? frame->bits | UINT64_MAX >> at : frame->bits & ~(UINT64_MAX >> at);
    }
    if (frame->cut != 0) {
        frame->bits = mirror_bytes(frame->bits);
    }
}

size_t noise_receive(const noise_frame *frame, const lika_exchange *exchange, uint_least8_t *rx)
{
    size_t bits =
        frame->cut != 0 && frame->cut < exchange->rx_bits ? frame->cut : exchange->rx_bits;

    for (size_t byte = 0; 8 * byte < bits; byte++) {
        uint64_t value = byte < 8 ? frame->bits >> (56 - 8 * byte) : 0 - (frame->bits & 1);

        rx[byte] = (uint_least8_t)(value & 0xFF);
    }
    return bits;
}
