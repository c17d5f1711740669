/* A family's BiSS registers, as data. The jobs know these fields and no family. */
#ifndef LIKA_SRC_REGISTER_MAP_H
#define LIKA_SRC_REGISTER_MAP_H

#include <lika/registers.h>

/* A field is up to four registers that hold one number. */
enum map_field {
    /* The settings, in the order in which the manuals write them. */
    MAP_COUNTS_PER_TURN,
    MAP_REFERENCE, /* the preset or the offset */
    MAP_CONFIGURATION,
    MAP_TIMEOUT,
    /* Read and written. */
    MAP_BANK,
    /* Read only. */
    MAP_DEVICE_ID,
    MAP_MAKER,
    MAP_RESOLUTION_UM,
    MAP_VERSION,
    MAP_PROFILE,
    MAP_SERIAL,
    MAP_DEVICE_TYPE,
    MAP_TURNS,
    MAP_TURN_BITS,
    MAP_SINCOS,
    MAP_FAULTS,
    MAP_FACTORY_USE,
    /* Write only. */
    MAP_UNLOCK,
    MAP_COMMAND,
    MAP_FIELDS
};

#define MAP_SETTINGS (MAP_TIMEOUT + 1)
#define MAP_BIT(field) (UINT32_C(1) << (field))

/* The bits of MAP_CONFIGURATION. */
#define MAP_OFFSET_MODE 0x02U
#define MAP_REFERENCE_DISABLED 0x04U
#define MAP_BINARY 0x20U
#define MAP_INVERTED 0x40U

/* The values of MAP_COMMAND. */
#define MAP_SAVE 0x01U
#define MAP_ACTIVATE 0x02U
#define MAP_LOAD_DEFAULTS 0x04U
#define MAP_COMMAND_US UINT32_C(30000)

#define MAP_DEFAULT_TIMEOUT 2U
#define MAP_LIKA 0x4C69U

/* With MAP_BANK, registers 00h to 3Fh show a bank. The first two are the factory's. */
#define MAP_BANK_SIZE 64U
#define MAP_FIRST_USER_BANK 2U
#define MAP_BANKS 16U

enum map_trait {
    MAP_PACKED_REFERENCE = 0x01, /* low byte first, and shifted to the top of its field */
    MAP_DATED_SERIAL = 0x02,     /* the serial number starts with the year and the week */
    MAP_HAS_DEFAULTS = 0x04,     /* MAP_LOAD_DEFAULTS loads the defaults */
    MAP_HAS_PHYSICAL_ZERO = 0x08 /* MAP_LOAD_DEFAULTS starts and ends a procedure */
};

struct lika_register_map_ {
    uint32_t device_id;
    uint_least8_t traits;
    struct {
        uint_least8_t address;
        uint_least8_t size; /* 0 if the family has no such field */
    } fields[MAP_FIELDS];
};

extern const struct lika_register_map_ lika_sma21_registers_;
extern const struct lika_register_map_ lika_asc85_registers_;
extern const struct lika_register_map_ lika_smla_registers_;

/* NULL for LIKA_FAMILY_OTHER, and past the last family. */
const struct lika_register_map_ *lika_register_map_(unsigned family);

/* The field that holds a register, or MAP_FIELDS. */
unsigned lika_register_field_(const struct lika_register_map_ *map, unsigned address);

static inline bool map_has(const struct lika_register_map_ *map, unsigned field)
{
    return map->fields[field].size != 0;
}

/* The time that a value of MAP_TIMEOUT stands for. */
static inline unsigned map_timeout_us(uint32_t code)
{
    static const uint_least8_t times_us[4] = {16, 8, 2, 1};

    return times_us[code & 3U];
}

#endif
