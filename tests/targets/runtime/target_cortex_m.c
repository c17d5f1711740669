/* A bare Cortex-M: SysTick for the timer, semihosting for the output and the exit status. */
#include <stdint.h>

#include "target.h"

enum {
    SYS_WRITEC = 0x03,
    SYS_EXIT = 0x18,
    EXIT_NORMAL = 0x20026,
    EXIT_ERROR = 0x20023
};

typedef struct {
    uint32_t control;
    uint32_t reload;
    uint32_t current;
} systick_registers;

#define SYSTICK ((volatile systick_registers *)0xE000E010U)
#define SYSTICK_RUN_WITH_INTERRUPT 7U
#define INTERRUPT_CONTROL (*(volatile uint32_t *)0xE000ED04U)
#define CLEAR_PENDING_SYSTICK 0x02000000U

extern uint32_t stack_top[], data_image[], data_start[], data_end[], bss_end[];

static void (*volatile timer_handler)(void);

static void semihost(uint32_t operation, uintptr_t argument)
{
    register uint32_t r0 __asm__("r0") = operation;
    register uintptr_t r1 __asm__("r1") = argument;

    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

void target_put(char character)
{
    semihost(SYS_WRITEC, (uintptr_t)&character);
}

void target_interrupt_after(unsigned ticks, void (*handler)(void))
{
    timer_handler = handler;
    SYSTICK->reload = ticks;
    SYSTICK->current = 0;
    SYSTICK->control = SYSTICK_RUN_WITH_INTERRUPT;
}

static void on_systick(void)
{
    SYSTICK->control = 0;
    INTERRUPT_CONTROL = CLEAR_PENDING_SYSTICK;
    timer_handler();
}

static void on_fault(void)
{
    for (const char *text = "hard fault\n"; *text != '\0'; text++) {
        target_put(*text);
    }
    semihost(SYS_EXIT, EXIT_ERROR);
}

static void on_reset(void)
{
    const uint32_t *from = data_image;

    for (uint32_t *to = data_start; to != bss_end; to++) {
        *to = (uintptr_t)to < (uintptr_t)data_end ? *from++ : 0;
    }
    semihost(SYS_EXIT, main() == 0 ? EXIT_NORMAL : EXIT_ERROR);
}

__attribute__((used, section(".vectors"))) static const struct {
    uint32_t *stack;
    void (*handlers[15])(void);
} vectors = {stack_top, {on_reset, on_fault, on_fault, [14] = on_systick}};
