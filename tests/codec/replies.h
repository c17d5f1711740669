/* Panasonic replies for the tests. */
#ifndef LIKA_TESTS_REPLIES_H
#define LIKA_TESTS_REPLIES_H

#include "fenced.h"
#include "random.h"
#include "reference.h"

/* The two in the SMA21 manual. */
#define ID_4 "\xA2\x00\x10\x32\x54\x00\xD4"
#define ID_5 "\x2A\x02\xDA\x04\x00\x43\x25\x00\x90"

static const uint8_t requests[] = {0xA2, 0x2A, 0x52, 0xDA, 0x7A};

/* Writes an intact reply, most often without alarms. Returns its size. */
static inline size_t any_reply(uint8_t request, uint8_t *bytes, uint64_t *seed)
{
    const size_t size = ref_panasonic_size(request);

    fill_with_noise(bytes, size, seed);
    bytes[0] = request;
    bytes[1] &= random_below(seed, 2) == 0 ? 0x0F : 0x3F;
    bytes[4] >>= random_below(seed, 6);
    bytes[size - 2] &= (uint8_t)(1U << random_below(seed, 12));
    bytes[size - 1] = (uint8_t)ref_panasonic_crc(bytes, size - 1);
    return size;
}

#endif
