/* The board's console and timer on a PC, where the interrupt comes whenever the firmware waits for
 * it. A program that broke a limit of the encoder's manual fails as it exits. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "board.h"
#include "board_sim.h"

static uint32_t timer_period_us;
static void (*timer_tick)(void);

void board_print(const char *text)
{
    (void)fputs(text, stdout);
}

void board_print_number(int32_t number)
{
    printf("%" PRId32, number);
}

void board_timer_start(uint32_t period_us, void (*tick)(void))
{
    timer_period_us = period_us;
    timer_tick = tick;
}

void board_timer_stop(void)
{
    timer_tick = NULL;
}

void board_wait_for_interrupt(void)
{
    if (timer_tick == NULL) {
        (void)fputs("board: waiting for an interrupt with the timer stopped\n", stderr);
        exit(EXIT_FAILURE);
    }
    board_sim_tick(timer_period_us, timer_tick);
}

#ifdef __GNUC__
__attribute__((destructor)) static void check_limits(void)
{
    if (board_sim_violations() != 0) {
        (void)fflush(stdout);
        (void)fputs("board: the firmware broke a limit of the encoder's manual\n", stderr);
        _Exit(EXIT_FAILURE);
    }
}
#endif
