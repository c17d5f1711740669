#include "wire_bits.h"

void lika_wire_clear_(uint_least8_t *tx, size_t tx_bits)
{
    for (size_t i = 0; i <= (tx_bits - 1) / 8; i++) {
        tx[i] = 0;
    }
}

size_t lika_wire_write_(uint_least8_t *tx, size_t end, uint64_t value, size_t count)
{
    for (; count > 0 && end > 0; count--, value >>= 1) {
        end--;
        tx[end / 8] = (uint_least8_t)(tx[end / 8] | ((unsigned)value & 1U) << (7 - end % 8));
    }
    return end;
}

int64_t lika_wire_to_counts_(uint64_t field, unsigned width, unsigned options)
{
    uint32_t high = (uint32_t)(field >> 32);
    uint32_t low = (uint32_t)field;

    if ((options & WIRE_GRAY) != 0) {
        for (unsigned shift = 16; shift > 0; shift /= 2) {
            high ^= high >> shift;
            low ^= low >> shift;
        }
        low ^= 0U - (high & 1U); /* A 1 above inverts all that follows. */
    }
    field = (uint64_t)high << 32 | low;
    if ((options & WIRE_SIGNED) != 0) {
        const uint64_t sign = UINT64_C(1) << (width - 1);

        field = (field ^ sign) - sign;
    }
    return (int64_t)field;
}

bool lika_wire_from_counts_(int64_t counts, unsigned width, unsigned options, uint64_t *field)
{
    uint64_t bits = (uint64_t)counts & ~(UINT64_MAX << width);

    if ((options & WIRE_GRAY) != 0) {
        bits ^= bits >> 1;
    }
    *field = bits;
    return lika_wire_to_counts_(bits, width, options) == counts;
}
