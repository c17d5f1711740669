/* Known answers for the three codecs. Freestanding, so that every CPU can run the same table. */
#ifndef LIKA_TESTS_VECTORS_H
#define LIKA_TESTS_VECTORS_H

#include "reference.h"

typedef struct vector {
    const char *name;
    enum {
        VECTOR_SSI,
        VECTOR_BISS,
        VECTOR_PANASONIC
    } protocol;
    union {
        lika_ssi_layout ssi;
        lika_biss_layout biss;
        lika_panasonic_layout panasonic;
    } layout;
    unsigned rx_bits;
    const char *rx;
    lika_status status;
    lika_reading reading;
} vector;

/* clang-format off */
#define VECTOR_OF_SSI(...) VECTOR_SSI, {.ssi = {__VA_ARGS__}}
#define VECTOR_OF_LIKA_SSI(bits, code) VECTOR_OF_SSI(bits, code, 0, 0, 1, 1, 0, 1)
#define VECTOR_OF_BISS(bits, options) VECTOR_BISS, {.biss = {bits, options}}
#define VECTOR_OF_PANASONIC(bits, options) VECTOR_PANASONIC, {.panasonic = {bits, options, 0}}

static const vector vectors[] = {
    /* The positions of the manuals' worked examples. */
    {"SMA21 SSI, 50 um", VECTOR_OF_LIKA_SSI(20, 0), 24, "\x80\x03\xDC",
     LIKA_OK, {.counts = 123, .alarms = 1}},
    {"SMA21 SSI, 1 um", VECTOR_OF_LIKA_SSI(25, 0), 32, "\x80\x01\x88\x60",
     LIKA_OK, {.counts = 1569, .alarms = 1}},
    {"SMLA SSI, Gray", VECTOR_OF_LIKA_SSI(14, LIKA_SSI_GRAY), 24, "\x80\xC9\x00",
     LIKA_OK, {.counts = 71, .alarms = 1}},
    {"SMA21 BiSS, 50 um", VECTOR_OF_BISS(24, 0), 40, "\xD0\x00\x03\xDE\xB0",
     LIKA_OK, {.counts = 123, .start_bit = 3}},
    {"SMA21 BiSS, 1 um", VECTOR_OF_BISS(25, 0), 40, "\xD0\x00\x18\x87\x54",
     LIKA_OK, {.counts = 1569, .start_bit = 3}},
    {"SMLA BiSS", VECTOR_OF_BISS(14, 0), 32, "\xD0\x08\xF9\x40",
     LIKA_OK, {.counts = 71, .start_bit = 3}},
    {"Panasonic ID 4", VECTOR_OF_PANASONIC(24, 0), 56, "\xA2\x00\x10\x32\x54\x00\xD4",
     LIKA_OK, {.counts = 0x543210}},
    {"Panasonic ID 5", VECTOR_OF_PANASONIC(24, 0), 72, "\x2A\x02\xDA\x04\x00\x43\x25\x00\x90",
     LIKA_OK, {.counts = 0x25430004DA}},

    /* A frame of a real encoder, noted in the VESC firmware. */
    {"BiSS, long ACK", VECTOR_OF_BISS(22, 0), 64, "\xC0\x00\x86\x74\x05\xDE\x00\x00",
     LIKA_OK, {.counts = 422917, .start_bit = 16}},

    {"SSI, error bit", VECTOR_OF_LIKA_SSI(14, LIKA_SSI_GRAY), 24, "\x80\xC8\x00",
     LIKA_ERR_DEVICE, {.counts = 71, .flags = LIKA_READING_ERROR}},
    {"SSI, no error bit", VECTOR_OF_SSI(25, .options = LIKA_SSI_GRAY), 32, "\xC0\x00\x00\x00",
     LIKA_OK, {.counts = 0x1FFFFFF}},
    {"SSI, line high", VECTOR_OF_LIKA_SSI(20, 0), 24, "\xFF\xFF\xFF", LIKA_ERR_NO_DEVICE, {0}},
    {"SSI, line low", VECTOR_OF_LIKA_SSI(20, 0), 24, "\x00\x00\x00", LIKA_ERR_NO_DEVICE, {0}},
    {"SSI, no idle bit", VECTOR_OF_LIKA_SSI(20, 0), 24, "\x00\x07\xB8", LIKA_ERR_FRAMING, {0}},
    {"SSI, no low bit", VECTOR_OF_LIKA_SSI(20, 0), 24, "\x80\x03\xDE", LIKA_ERR_FRAMING, {0}},
    {"SSI, low bit not checked", VECTOR_OF_LIKA_SSI(20, LIKA_SSI_NO_STOP_BIT), 24, "\x80\x03\xDF",
     LIKA_OK, {.counts = 123, .alarms = 1}},
    {"SSI, error bit in Gray", VECTOR_OF_LIKA_SSI(14, LIKA_SSI_GRAY | LIKA_SSI_STATUS_IN_GRAY), 24,
     "\x80\xC8\x00", LIKA_OK, {.counts = 71, .alarms = 1}},
    {"SSI, cut short", VECTOR_OF_LIKA_SSI(14, 0), 16, "\x80\xC9",
     LIKA_ERR_TRUNCATED, {.bits_needed = 17}},
    {"SSI, tree format", VECTOR_OF_SSI(18, .lead_bits = 4, .trail_bits = 3), 32, "\x85\x2E\x02\x00",
     LIKA_OK, {.counts = 0x29701}},
    {"SSI, even parity", VECTOR_OF_SSI(5, .options = LIKA_SSI_PARITY_EVEN), 8, "\x9E", LIKA_OK, {.counts = 7}},
    {"SSI, odd parity", VECTOR_OF_SSI(5, .options = LIKA_SSI_PARITY_ODD), 8, "\x9E", LIKA_ERR_CRC, {0}},
    {"SSI, 63 bits", VECTOR_OF_SSI(63, .options = 0), 72, "\xFE\xDC\xBA\x98\x76\x54\x32\x11\x00",
     LIKA_OK, {.counts = 0x7EDCBA9876543211}},
    {"SSI, 63 bits, signed", VECTOR_OF_SSI(63, .options = LIKA_SSI_SIGNED), 72,
     "\xC0\x00\x00\x00\x00\x00\x00\x00\x00", LIKA_OK, {.counts = -0x4000000000000000}},

    {"ASC85 BiSS, 90 degrees", VECTOR_OF_BISS(25, 0), 40, "\xD2\x00\x00\x03\x7C",
     LIKA_OK, {.counts = 8388608, .start_bit = 3}},
    {"BiSS, 8 bytes", VECTOR_OF_BISS(25, 0), 64, "\xD0\x00\x18\x87\x57\xFF\x00\xFF",
     LIKA_OK, {.counts = 1569, .start_bit = 3}},
    {"BiSS, Gray", VECTOR_OF_BISS(25, LIKA_BISS_GRAY), 40, "\xD2\x00\x00\x03\x7C",
     LIKA_OK, {.counts = 0xFFFFFF, .start_bit = 3}},
    {"BiSS, CDS and warning", VECTOR_OF_BISS(25, 0), 64, "\xE0\x7A\xBC\xDE\xFB\xF0\x00\x00",
     LIKA_OK, {.counts = 0x1ABCDEF, .flags = LIKA_READING_CDS | LIKA_READING_WARNING,
               .start_bit = 9}},
    {"BiSS, error bit", VECTOR_OF_BISS(12, 0), 64, "\xD7\xFF\xB6\x00\x00\x00\x00\x00",
     LIKA_ERR_DEVICE, {.counts = 4095, .flags = LIKA_READING_ERROR, .start_bit = 3}},
    {"BiSS, bad CRC", VECTOR_OF_BISS(25, 0), 64, "\xD8\x00\x18\x87\x50\x00\x00\x00",
     LIKA_ERR_CRC, {.flags = LIKA_READING_CDS, .start_bit = 3}},
    {"BiSS, line high", VECTOR_OF_BISS(25, 0), 64, "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF",
     LIKA_ERR_NO_DEVICE, {0}},
    {"BiSS, line low", VECTOR_OF_BISS(25, 0), 64, "\0\0\0\0\0\0\0\0", LIKA_ERR_NO_DEVICE, {0}},
    {"BiSS, busy", VECTOR_OF_BISS(25, 0), 64, "\xC0\0\0\0\0\0\0\0", LIKA_ERR_BUSY, {0}},
    {"BiSS, no idle bit", VECTOR_OF_BISS(25, 0), 64, "\x50\x00\x18\x87\x54\x00\x00\x00",
     LIKA_ERR_FRAMING, {0}},
    {"BiSS, cut short", VECTOR_OF_BISS(25, 0), 32, "\xD0\x00\x18\x87",
     LIKA_ERR_TRUNCATED, {.start_bit = 3, .bits_needed = 38}},
    {"BiSS, 32 bits", VECTOR_OF_BISS(32, 0), 48, "\xD7\xFF\xFF\xFC\x86\x18",
     LIKA_OK, {.counts = 4294967184, .start_bit = 3}},
    {"BiSS, 32 bits, signed", VECTOR_OF_BISS(32, LIKA_BISS_SIGNED), 48, "\xD7\xFF\xFF\xFC\x86\x18",
     LIKA_OK, {.counts = -112, .start_bit = 3}},
    {"BiSS, 60 bits", VECTOR_OF_BISS(60, 0), 80, "\xD7\xF6\xE5\xD4\xC3\xB2\xA1\x90\xEC\x80",
     LIKA_OK, {.counts = 0xFEDCBA987654321, .start_bit = 3}},
    {"BiSS, 61 bits", VECTOR_OF_BISS(61, 0), 80, "\xD7\xFB\x72\xEA\x61\xD9\x50\xC8\x7E\x40",
     LIKA_OK, {.counts = 0x1FEDCBA987654321, .start_bit = 3}},
    {"BiSS, 62 bits", VECTOR_OF_BISS(62, 0), 80, "\xD7\xFD\xB9\x75\x30\xEC\xA8\x64\x3F\x40",
     LIKA_OK, {.counts = 0x3FEDCBA987654321, .start_bit = 3}},

    {"Panasonic, echo", VECTOR_OF_PANASONIC(24, LIKA_PANASONIC_ECHO), 64,
     "\xA2\xA2\x00\x10\x32\x54\x00\xD4", LIKA_OK, {.counts = 0x543210}},
    {"Panasonic, all zeros", VECTOR_OF_PANASONIC(24, 0), 56, "\0\0\0\0\0\0\0",
     LIKA_ERR_NO_DEVICE, {0}},
    {"Panasonic, start lost", VECTOR_OF_PANASONIC(24, 0), 48, "\x00\x10\x32\x54\x00\xD4",
     LIKA_ERR_FRAMING, {0}},
    {"Panasonic, cut short", VECTOR_OF_PANASONIC(24, 0), 48, "\xA2\x00\x10\x32\x54\x00",
     LIKA_ERR_TRUNCATED, {.bits_needed = 56}},
    {"Panasonic, bad CRC", VECTOR_OF_PANASONIC(24, 0), 56, "\xA2\x00\x10\x32\x54\x00\xD5",
     LIKA_ERR_CRC, {0}},
    {"Panasonic, too wide", VECTOR_OF_PANASONIC(22, 0), 56, "\xA2\x00\x10\x32\x54\x00\xD4",
     LIKA_ERR_IMPLAUSIBLE, {.counts = 0x543210}},
    {"Panasonic, negative", VECTOR_OF_PANASONIC(24, 0), 72, "\x2A\x00\0\0\0\0\0\x80\xAA",
     LIKA_OK, {.counts = -0x800000000000}},
    {"Panasonic ID A, overspeed", VECTOR_OF_PANASONIC(24, 0), 72,
     "\x52\x20\xFF\xFF\xFF\x51\x00\x01\xDD",
     LIKA_ERR_DEVICE, {.counts = 0xFFFFFF, .flags = LIKA_READING_ERROR, .alarms = 1}},
};
/* clang-format on */

#define VECTOR_COUNT (sizeof vectors / sizeof vectors[0])

/* Whether the library, and the reference too, give the vector's answer. */
static inline bool vector_passes(const vector *v)
{
    const uint_least8_t *rx = (const uint_least8_t *)v->rx;
    lika_reading reading;
    lika_status status;
    bool agrees;

    if (v->protocol == VECTOR_SSI) {
        status = lika_ssi_decode(&v->layout.ssi, rx, v->rx_bits, &reading);
        agrees = ref_ssi_agrees(&v->layout.ssi, rx, v->rx_bits);
    } else if (v->protocol == VECTOR_BISS) {
        status = lika_biss_decode(&v->layout.biss, rx, v->rx_bits, &reading);
        agrees = ref_biss_agrees(&v->layout.biss, rx, v->rx_bits);
    } else {
        status = lika_panasonic_decode(&v->layout.panasonic, rx, v->rx_bits, &reading);
        agrees = ref_panasonic_agrees(&v->layout.panasonic, rx, v->rx_bits);
    }
    return agrees && status == v->status && ref_same_reading(&reading, &v->reading);
}

#endif
