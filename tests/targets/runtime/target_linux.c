/* 32-bit Arm or RISC-V Linux with no C library. The timer's interrupt is a signal. */
#include <stdint.h>

#include "target.h"

#if defined(__riscv)
enum {
    SYS_WRITE = 64,
    SYS_EXIT = 93,
    SYS_SETITIMER = 103,
    SYS_RT_SIGACTION = 134
};
#else
enum {
    SYS_EXIT = 1,
    SYS_WRITE = 4,
    SYS_SETITIMER = 104,
    SYS_RT_SIGACTION = 174
};
#endif

enum {
    STANDARD_OUTPUT = 1,
    REAL_TIME_TIMER = 0,
    ALARM_SIGNAL = 14,
    SIGNAL_SET_SIZE = 8
};

static void (*volatile timer_handler)(void);

static void system_call(uintptr_t number, uintptr_t first, const void *second, uintptr_t third,
                        uintptr_t fourth)
{
#if defined(__riscv)
    __asm__ volatile("mv a7, %0; mv a0, %1; mv a1, %2; mv a2, %3; mv a3, %4; ecall"
                     :
                     : "r"(number), "r"(first), "r"(second), "r"(third), "r"(fourth)
                     : "a0", "a1", "a2", "a3", "a7", "memory");
#else
    __asm__ volatile("mov r7, %0; mov r0, %1; mov r1, %2; mov r2, %3; mov r3, %4; svc 0"
                     :
                     : "r"(number), "r"(first), "r"(second), "r"(third), "r"(fourth)
                     : "r0", "r1", "r2", "r3", "r7", "memory");
#endif
}

void target_put(char character)
{
    system_call(SYS_WRITE, STANDARD_OUTPUT, &character, 1, 0);
}

void target_interrupt_after(unsigned ticks, void (*handler)(void))
{
    /* Seconds and microseconds of the period, then of the first wait. */
    const uint32_t timer[4] = {0, 0, 0, ticks};

    timer_handler = handler;
    system_call(SYS_SETITIMER, REAL_TIME_TIMER, timer, 0, 0);
}

static void on_alarm(void)
{
    timer_handler();
}

#if defined(__riscv)
static const struct {
    void (*handler)(void);
    uint32_t flags;
    uint32_t mask[2];
} action = {on_alarm, 0, {0}};
#else
#define HAS_RESTORER 0x04000000U

/* The sigreturn call. qemu's own way back from a handler crashes on big-endian Arm. */
__attribute__((naked)) static void return_from_signal(void)
{
    __asm__("movs r7, #119; svc 0");
}

static const struct {
    void (*handler)(void);
    uint32_t flags;
    void (*restorer)(void);
    uint32_t mask[2];
} action = {on_alarm, HAS_RESTORER, return_from_signal, {0}};
#endif

void target_start(void)
{
    system_call(SYS_RT_SIGACTION, ALARM_SIGNAL, &action, 0, SIGNAL_SET_SIZE);
    system_call(SYS_EXIT, (uintptr_t)main(), 0, 0, 0);
}
