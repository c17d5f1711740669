#include "motion_math.h"

uint32_t lika_floor_divide_(uint64_t *value, uint32_t divisor)
{
    /* For a negative n, floor(n / d) is ~(~n / d). */
    uint32_t sign = 0 - (uint32_t)(*value >> 63);
    uint32_t high = (uint32_t)(*value >> 32) ^ sign;
    uint32_t low = (uint32_t)*value ^ sign;
    uint32_t rest = 0;

    if (high == 0 && low < divisor) {
        rest = low;
        low = 0;
    } else {
        for (unsigned bit = 0; bit < 64; bit++) {
            bool carry = rest >> 31 != 0;

            rest = rest << 1 | high >> 31;
            high = high << 1 | low >> 31;
            low <<= 1;
            if (carry || rest >= divisor) {
                rest -= divisor;
                low++;
            }
        }
    }
    *value = (uint64_t)(high ^ sign) << 32 | (low ^ sign);
    return (rest ^ sign) + (divisor & sign);
}
