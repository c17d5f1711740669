/* What every route builds: reads a simulated encoder, and prints the version and the position. */
#include <stdio.h>

#ifdef AMALGAMATED
#include "lika.h"
#include "lika_sim.h"
#else
#include <lika/lika.h>
#include <lika/sim.h>
#endif

int main(void)
{
    static lika_sim sim;
    lika_hal hal;
    lika_encoder encoder;
    lika_reading reading;
    lika_status status = lika_sim_init(&sim, &lika_asc85_sc, NULL);

    if (status == LIKA_OK) {
        lika_sim_rest(&sim, 12345678);
        lika_sim_hal(&sim, &hal);
        status = lika_encoder_init(&encoder, &lika_asc85_sc, NULL);
    }
    if (status == LIKA_OK) {
        status = lika_read(&encoder, &hal, &reading);
    }
    if (status != LIKA_OK) {
        printf("failed: %s\n", lika_status_name(status));
        return 1;
    }
    printf("lika %s: %ld counts\n", LIKA_VERSION_STRING, (long)reading.counts);
    return 0;
}
