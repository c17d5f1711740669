/* The build machine, whose output the other CPUs must match. */
#define _XOPEN_SOURCE 700

#include <signal.h>
#include <stdio.h>
#include <sys/time.h>

#include "target.h"

static void (*volatile timer_handler)(void);

void target_put(char character)
{
    (void)putchar(character);
}

static void on_alarm(int signal_number)
{
    (void)signal_number;
    timer_handler();
}

void target_interrupt_after(unsigned ticks, void (*handler)(void))
{
    const struct sigaction action = {.sa_handler = on_alarm};
    const struct itimerval timer = {.it_value.tv_usec = (suseconds_t)ticks};

    timer_handler = handler;
    (void)sigaction(SIGALRM, &action, NULL);
    (void)setitimer(ITIMER_REAL, &timer, NULL);
}
