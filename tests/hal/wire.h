/* A clock and a data line on virtual time, for the adaptors' tests. The device at the far end
 * knows no protocol: it sends the next character of a string at each rising edge. */
#ifndef LIKA_TESTS_WIRE_H
#define LIKA_TESTS_WIRE_H

#include <lika/hal.h>

#include <string.h>

#include "check.h"

/* An ASC85 at 8388608 counts, with CDS 0 and 1, from the first rising edge on. */
#define WIRE_BISS_BODY                                                                             \
    "0100000000000000000000000"                                                                    \
    "11"                                                                                           \
    "011111"
#define WIRE_BISS_FRAME                                                                            \
    "1"                                                                                            \
    "0"                                                                                            \
    "1"                                                                                            \
    "0" WIRE_BISS_BODY
#define WIRE_BISS_FRAME_CDS                                                                        \
    "1"                                                                                            \
    "000"                                                                                          \
    "1"                                                                                            \
    "1" WIRE_BISS_BODY
#define WIRE_BISS_COUNTS 8388608

typedef struct wire {
    const char *answer; /* Zeros follow it. */
    uint64_t delay_ns;
    uint64_t blur_ns; /* This close to a change, either way, the line reads as the other bit. */
    uint64_t now_ns;
    uint64_t edge_ns[2 * 8 * LIKA_MAX_RX_BYTES + 2]; /* Falls at even places, rises at odd. */
    size_t edges;
} wire;

static inline void wire_set_clock(wire *w, bool high)
{
    if (high == (w->edges % 2 == 1)) {
        assert_true(w->edges < COUNT_OF(w->edge_ns));
        w->edge_ns[w->edges++] = w->now_ns;
    }
}

static inline bool wire_bit(const wire *w, size_t rises)
{
    return rises == 0 || (rises <= strlen(w->answer) && w->answer[rises - 1] == '1');
}

static inline bool wire_data(const wire *w)
{
    size_t rises = w->edges / 2;

    while (rises > 0 && w->edge_ns[2 * rises - 1] + w->delay_ns > w->now_ns) {
        rises--;
    }
    /* The header stays sharp, so that the blur tests the sampling point and not the search. */
    if (rises > 3 && w->now_ns < w->edge_ns[2 * rises - 1] + w->delay_ns + w->blur_ns) {
        return wire_bit(w, rises - 1);
    }
    if (rises > 3 && rises < w->edges / 2 &&
        w->now_ns + w->blur_ns > w->edge_ns[2 * rises + 1] + w->delay_ns) {
        return wire_bit(w, rises + 1);
    }
    return wire_bit(w, rises);
}

static inline lika_exchange wire_exchange(lika_protocol protocol, uint32_t clock_hz, unsigned bits)
{
    return (lika_exchange){.protocol = (uint8_t)protocol,
                           .clock_hz = clock_hz,
                           .period_ns = (uint16_t)((1000000000 + clock_hz - 1) / clock_hz),
                           .rx_bits = (uint16_t)bits};
}

/* `ones` ones, then `text`, then zeros. */
static inline void assert_bits(const uint8_t *rx, size_t rx_bits, size_t ones, const char *text)
{
    char actual[8 * LIKA_MAX_RX_BYTES + 1] = "";
    char expected[sizeof actual] = "";

    for (size_t i = 0; i < rx_bits; i++) {
        actual[i] = (rx[i / 8] & 0x80 >> i % 8) != 0 ? '1' : '0';
        expected[i] = i < ones || (i - ones < strlen(text) && text[i - ones] == '1') ? '1' : '0';
    }
    assert_string_equal(actual, expected);
}

#endif
