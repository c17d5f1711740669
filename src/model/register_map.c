#include "register_map.h"

const struct lika_register_map_ *lika_register_map_(unsigned family)
{
    static const struct lika_register_map_ *const maps[] = {
        [LIKA_FAMILY_SMA21] = &lika_sma21_registers_,
        [LIKA_FAMILY_ASC85] = &lika_asc85_registers_,
        [LIKA_FAMILY_SMLA] = &lika_smla_registers_,
    };

    return family < sizeof maps / sizeof maps[0] ? maps[family] : NULL;
}

unsigned lika_register_field_(const struct lika_register_map_ *map, unsigned address)
{
    unsigned field = 0;

    while (field < MAP_FIELDS && address - map->fields[field].address >= map->fields[field].size) {
        field++;
    }
    return field;
}

unsigned lika_register_rights(lika_family family, unsigned address)
{
    const struct lika_register_map_ *map = lika_register_map_(family);

    if (map == NULL || (address < MAP_BANK_SIZE && map_has(map, MAP_BANK))) {
        return address <= 0x7FU ? LIKA_REGISTER_READ | LIKA_REGISTER_WRITE : 0;
    }
    const unsigned field = lika_register_field_(map, address);

    if (field <= MAP_BANK) {
        return LIKA_REGISTER_READ | LIKA_REGISTER_WRITE;
    }
    if (field < MAP_UNLOCK) {
        return LIKA_REGISTER_READ;
    }
    return field < MAP_FIELDS ? LIKA_REGISTER_WRITE : 0;
}
