#include <lika/crc.h>

#include "panasonic_reply.h"

#define PANASONIC_WARNING_ALARMS 0xC0U
#define PANASONIC_ERROR_ALARMS 0x3FU

size_t lika_panasonic_reply_size(unsigned request)
{
    if (request == LIKA_PANASONIC_READ || request == LIKA_PANASONIC_CLEAR_ERRORS ||
        request == LIKA_PANASONIC_ZERO) {
        return 7;
    }
    return request == LIKA_PANASONIC_READ_LONG || request == LIKA_PANASONIC_READ_ID ? 9 : 0;
}

static bool panasonic_line_is_stuck(const uint_least8_t *bytes, size_t size)
{
    unsigned some = 0;
    unsigned all = 0xFFU;

    for (size_t i = 0; i < size; i++) {
        some |= bytes[i];
        all &= bytes[i];
    }
    return (some & 0xFFU) == 0 || all == 0xFFU;
}

static uint32_t panasonic_read_24(const uint_least8_t *bytes)
{
    return (bytes[0] & 0xFFU) | (uint32_t)(bytes[1] & 0xFFU) << 8 |
           (uint32_t)(bytes[2] & 0xFFU) << 16;
}

static bool panasonic_reports_error(const lika_panasonic_reply *reply)
{
    return ((reply->status & LIKA_PANASONIC_SF_ERROR) | (reply->alarms & PANASONIC_ERROR_ALARMS)) !=
           0;
}

/* For an intact reply, whose `request` is already set. */
static lika_status panasonic_take_fields(const uint_least8_t *bytes, size_t size, unsigned width,
                                         lika_panasonic_reply *reply)
{
    const uint32_t low = panasonic_read_24(&bytes[PANASONIC_AT_POSITION]);
    bool too_wide = false;

    reply->status = bytes[PANASONIC_AT_STATUS] & 0xFFU;
    reply->counts = low;
    if (size == LIKA_PANASONIC_MAX_REPLY && reply->request == LIKA_PANASONIC_READ_LONG) {
        const uint32_t high = panasonic_read_24(&bytes[PANASONIC_AT_POSITION + 3]);

        reply->counts += ((int32_t)(high ^ 0x800000) - 0x800000) * INT64_C(0x1000000);
    } else {
        if (size == LIKA_PANASONIC_MAX_REPLY) {
            reply->encoder_id = (uint_least16_t)((bytes[PANASONIC_AT_ID] & 0xFFU) |
                                                 (bytes[PANASONIC_AT_ID + 1] & 0xFFU) << 8);
        }
        reply->alarms = bytes[size - 2] & 0xFFU;
        too_wide = width != 0 && low >> width != 0;
    }
    if (panasonic_reports_error(reply)) {
        return LIKA_ERR_DEVICE;
    }
    return too_wide ? LIKA_ERR_IMPLAUSIBLE : LIKA_OK;
}

lika_status lika_panasonic_decode_reply(const lika_panasonic_layout *layout,
                                        const uint_least8_t *rx, size_t rx_bits,
                                        lika_panasonic_reply *reply)
{
    const size_t echo = layout->options;

    reply->counts = 0;
    reply->encoder_id = 0;
    reply->request = 0;
    reply->status = 0;
    reply->alarms = 0;
    if (layout->position_bits > 24 || layout->options > LIKA_PANASONIC_ECHO ||
        (layout->request != 0 && lika_panasonic_reply_size(layout->request) == 0)) {
        return LIKA_ERR_ARGUMENT;
    }
    if (rx_bits / 8 <= echo) {
        return LIKA_ERR_NO_DEVICE;
    }
    const uint_least8_t *bytes = rx + echo;
    const size_t received = rx_bits / 8 - echo;
    const unsigned control = bytes[PANASONIC_AT_CONTROL] & 0xFFU;
    const size_t size = lika_panasonic_reply_size(control);

    if (size == 0) {
        return panasonic_line_is_stuck(bytes, received) ? LIKA_ERR_NO_DEVICE : LIKA_ERR_FRAMING;
    }
    if ((rx[0] & 0xFFU) != control || (layout->request != 0 && layout->request != control) ||
        received > size) {
        return LIKA_ERR_FRAMING;
    }
    if (received < size) {
        return LIKA_ERR_TRUNCATED;
    }
    if ((bytes[PANASONIC_AT_STATUS] & PANASONIC_STATUS_FIXED_ZEROS) != 0) {
        return LIKA_ERR_FRAMING;
    }
    if (lika_crc8(bytes, size) != 0) {
        return LIKA_ERR_CRC;
    }
    reply->request = (uint_least8_t)control;
    return panasonic_take_fields(bytes, size, layout->position_bits, reply);
}

lika_status lika_panasonic_decode(const lika_panasonic_layout *layout, const uint_least8_t *rx,
                                  size_t rx_bits, lika_reading *reading)
{
    lika_panasonic_reply reply;
    const lika_status status = lika_panasonic_decode_reply(layout, rx, rx_bits, &reply);

    reading->counts = reply.counts;
    reading->flags = status == LIKA_ERR_DEVICE ? LIKA_READING_ERROR : 0;
    reading->alarms = reply.alarms;
    reading->start_bit = 0;
    reading->bits_needed = 0;
    if (((reply.status & LIKA_PANASONIC_SF_WARNING) | (reply.alarms & PANASONIC_WARNING_ALARMS)) !=
        0) {
        reading->flags |= LIKA_READING_WARNING;
    }
    if (status == LIKA_ERR_TRUNCATED) {
        const size_t size = lika_panasonic_reply_size(rx[0] & 0xFFU);

        reading->bits_needed = (uint_least16_t)(8 * (layout->options + size));
    }
    return status;
}
