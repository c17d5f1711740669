/* What a test program needs of the machine under it. */
#ifndef LIKA_TARGETS_TARGET_H
#define LIKA_TARGETS_TARGET_H

/* Called when the machine is ready. 0 is success. */
int main(void);

void target_put(char character);

/*
 * Calls `handler` once, from a timer's interrupt, `ticks` from now: 1 to 1000, each of a few
 * instructions, or of a microsecond under Linux. The handler may call this again.
 */
void target_interrupt_after(unsigned ticks, void (*handler)(void));

#endif
