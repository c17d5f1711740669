#include "wire_bits.h"

uint64_t lika_wire_read_(const uint_least8_t *rx, size_t first, unsigned count)
{
    uint64_t value = 0;

    for (unsigned i = 0; i < count; i++) {
        value = value << 1 | wire_bit(rx, first + i);
    }
    return value;
}

void lika_wire_clear_(uint_least8_t *tx, size_t tx_bits)
{
    for (size_t i = 0; i <= (tx_bits - 1) / 8; i++) {
        tx[i] = 0;
    }
}

void lika_wire_write_(uint_least8_t *tx, size_t end, uint64_t value)
{
    for (; value != 0; value >>= 1) {
        end--;
        tx[end / 8] |= (uint_least8_t)(((unsigned)value & 1U) << (7 - end % 8));
    }
}

int64_t lika_wire_to_counts_(uint64_t field, unsigned width, unsigned options)
{
    const uint64_t sign = (options & WIRE_SIGNED) != 0 ? UINT64_C(1) << (width - 1) : 0;

    if ((options & WIRE_GRAY) != 0) {
        for (unsigned shift = 1; shift < width; shift *= 2) {
            field ^= field >> shift;
        }
    }
    return (int64_t)(field ^ sign) - (int64_t)sign;
}

bool lika_wire_from_counts_(int64_t counts, unsigned width, unsigned options, uint64_t *field)
{
    const uint64_t sign = (options & WIRE_SIGNED) != 0 ? UINT64_C(1) << (width - 1) : 0;
    const uint64_t biased = (uint64_t)counts + sign;

    *field = biased ^ sign;
    return biased >> width == 0;
}
