/* Where a reply keeps what. */
#ifndef LIKA_SRC_PANASONIC_REPLY_H
#define LIKA_SRC_PANASONIC_REPLY_H

#include <lika/panasonic.h>

enum {
    PANASONIC_AT_CONTROL,
    PANASONIC_AT_STATUS,
    PANASONIC_AT_POSITION,
    PANASONIC_AT_ID = 5
};

#define PANASONIC_STATUS_FIXED_ZEROS 0xC0U

#endif
