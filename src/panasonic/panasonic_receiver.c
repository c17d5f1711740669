#include <lika/crc.h>

#include "panasonic_reply.h"

void lika_panasonic_expect(lika_panasonic_receiver *receiver, lika_panasonic_request request,
                           bool echo)
{
    receiver->size = 0;
    receiver->request = (uint_least8_t)request;
    receiver->echo_due = echo;
}

/* Drops bytes from the front, at least one, until a control byte leads or none is left. */
static void panasonic_resume_search(lika_panasonic_receiver *receiver, size_t size)
{
    uint_least8_t kept = 0;

    for (size_t i = 1; i < size; i++) {
        if (kept > 0 || receiver->bytes[i] == receiver->request) {
            receiver->bytes[kept++] = receiver->bytes[i];
        }
    }
    receiver->size = kept;
}

size_t lika_panasonic_receive(lika_panasonic_receiver *receiver, unsigned byte)
{
    const size_t size = lika_panasonic_reply_size(receiver->request);
    const size_t held = receiver->size;

    byte &= 0xFFU;
    /* A whole reply is kept from later bytes, since the main loop may be reading it. */
    if (held >= size || (held == 0 && byte != receiver->request)) {
        return 0;
    }
    if (receiver->echo_due) {
        receiver->echo_due = false;
        return 0;
    }
    receiver->bytes[held] = (uint_least8_t)byte;
    receiver->size = (uint_least8_t)(held + 1);
    if (held + 1 < size) {
        return 0;
    }
    if ((receiver->bytes[PANASONIC_AT_STATUS] & PANASONIC_STATUS_FIXED_ZEROS) != 0 ||
        lika_crc8(receiver->bytes, size) != 0) {
        panasonic_resume_search(receiver, size);
        return 0;
    }
    return size;
}
