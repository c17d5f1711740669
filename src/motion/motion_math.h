/*
 * Arithmetic for src/motion. Signed 64-bit values are held as uint64_t in two's complement, so
 * that no reading, however wild, can overflow.
 */
#ifndef LIKA_SRC_MOTION_MATH_H
#define LIKA_SRC_MOTION_MATH_H

#include <lika/base.h>

/* These keep the usual cycle short, and the rare paths off its stack. */
#if defined(__GNUC__) || defined(__clang__)
#define MOTION_INLINE inline __attribute__((always_inline))
#define MOTION_APART __attribute__((noinline))
#else
#define MOTION_INLINE inline
#define MOTION_APART
#endif

/*
 * Divides a signed value in place, rounding down, and returns the remainder. It shifts and
 * subtracts, so no division routine is linked; a quotient of 0 or -1 is quick.
 */
uint32_t lika_floor_divide_(uint64_t *value, uint32_t divisor);

/* A signed value times factor / 2^32, rounded to nearest. */
static inline uint64_t motion_scale(uint64_t value, int32_t factor)
{
    int64_t high = (int64_t)(int32_t)(uint32_t)(value >> 32) * factor;
    uint64_t low = (uint32_t)value * (uint64_t)factor + UINT32_C(0x80000000);

    return (uint64_t)(high + (int32_t)(uint32_t)(low >> 32));
}

static inline uint64_t motion_negate_if(bool negate, uint64_t value)
{
    return negate ? 0 - value : value;
}

#endif
