/* What a test program needs of the machine under it. */
#ifndef LIKA_TARGETS_BOARD_H
#define LIKA_TARGETS_BOARD_H

/* Called when the board is ready. 0 is success. */
int main(void);

void board_put(char character);

/*
 * Calls `handler` once, from a timer's interrupt, `ticks` from now: 1 to 1000, each of a few
 * instructions, or of a microsecond under Linux. The handler may call this again.
 */
void board_interrupt_after(unsigned ticks, void (*handler)(void));

#endif
