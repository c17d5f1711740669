#include <lika/origin.h>

#include "motion_math.h"

int64_t lika_origin_apply(const lika_origin *origin, const lika_scale *scale, int64_t counts)
{
    uint32_t first = scale->counts_per_turn != 0 ? scale->first_count : 0;
    uint64_t position = motion_negate_if(origin->inverted,
                                         (uint64_t)counts - first - (uint64_t)origin->zero_counts);

    if (scale->counts_per_turn != 0) {
        return (int64_t)lika_floor_divide_(&position, scale->counts_per_turn) + first;
    }
    return (int64_t)position;
}
