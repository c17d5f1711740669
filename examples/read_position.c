/* Reads an SMA21 over BiSS, on an SPI peripheral. */
#include <lika/lika.h>
#include <stdio.h>

#include "board.h"

int main(void)
{
    const lika_spi_port spi = {.transfer = board_spi_transfer, .delay_us = board_delay_us};
    lika_hal hal;
    lika_encoder encoder;
    lika_reading reading;
    int64_t nm;

    board_init();
    if (lika_hal_from_spi(&hal, &spi) != LIKA_OK ||
        lika_encoder_init(&encoder, &lika_sma21_sc_0001, NULL) != LIKA_OK) {
        return 1;
    }
    lika_status status = lika_read(&encoder, &hal, &reading);
    if (status != LIKA_OK ||
        lika_counts_to_nm(lika_encoder_scale(&encoder), reading.counts, &nm) != LIKA_OK) {
        printf("no position: %s\n", lika_status_name(status));
        return 1;
    }
    printf("%lld counts, %lld nm\n", (long long)reading.counts, (long long)nm);
    return 0;
}
