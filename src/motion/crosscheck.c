#include <lika/crosscheck.h>

#include "motion_math.h"

lika_status lika_crosscheck_update(lika_crosscheck *check, const lika_crosscheck_config *config,
                                   int64_t counts, int64_t steps)
{
    /* Both go to a common unit. The products may wrap; a small difference is still exact. */
    uint32_t per_count = config->steps != 0 ? config->steps : 1;
    uint32_t per_step = config->counts != 0 ? config->counts : 1;
    uint64_t difference = (uint64_t)counts * per_count -
                          motion_negate_if(config->inverted, (uint64_t)steps) * per_step;
    uint64_t drift = difference - check->difference;

    if (!check->started) {
        check->started = true;
        check->difference = difference;
        return LIKA_PENDING;
    }
    drift = motion_negate_if(drift >> 63 != 0, drift);
    return drift <= (uint64_t)config->tolerance_counts * per_count ? LIKA_OK : LIKA_ERR_IMPLAUSIBLE;
}
