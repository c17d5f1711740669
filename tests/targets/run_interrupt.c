/*
 * The console and timer of examples/servo_loop.c, on a real interrupt. The interval varies, so that
 * the main loop is stopped at many places; the simulated encoder sees the example's own period.
 */
#include <lika/job.h>

#include "../../examples/board/board.h"
#include "../../examples/board/board_sim.h"
#include "expect.h"
#include "runtime/target.h"

#if defined(__AVR__) || (defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M')
#define TIMER_COUNTS_INSTRUCTIONS true
#else
#define TIMER_COUNTS_INSTRUCTIONS false
#endif

int example_main(void);

static uint32_t timer_period_us;
static void (*volatile timer_tick)(void);
static volatile uint_least8_t interrupts;
static volatile bool starting_job;
static volatile unsigned interrupts_while_starting;

static void on_timer(void)
{
    void (*const tick)(void) = timer_tick;
    const unsigned count = (interrupts + 1U) & 0xFFU;

    if (tick == NULL) {
        return;
    }
    board_sim_tick(timer_period_us, tick);
    interrupts = (uint_least8_t)count;
    if (starting_job) {
        interrupts_while_starting++;
    }
    /* One long interval in each round lets the main loop advance on the slowest host. */
    target_interrupt_after(count == 0 ? 1000 : 1 + count * 37 % 64, on_timer);
}

void board_timer_start(uint32_t period_us, void (*tick)(void))
{
    timer_period_us = period_us;
    timer_tick = tick;
    target_interrupt_after(1, on_timer);
}

void board_timer_stop(void)
{
    timer_tick = NULL;
}

void board_wait_for_interrupt(void)
{
    const uint_least8_t seen = interrupts;

    while (interrupts == seen) {
    }
}

void board_print(const char *text)
{
    print(text);
}

void board_print_number(int32_t number)
{
    print_number(number);
}

lika_status watched_preset(lika_job *job, int64_t counts)
{
    starting_job = true;
    const lika_status status = lika_job_preset(job, counts);

    starting_job = false;
    return status;
}

int main(void)
{
    EXPECT(example_main(), 0);
    EXPECT(board_sim_violations(), 0);
    EXPECT_TRUE(interrupts_while_starting > 0 || !TIMER_COUNTS_INSTRUCTIONS);
    return expect_finish();
}
