/* What the simulated wiring offers the rest of a board: its console and its timer. */
#ifndef BOARD_SIM_H
#define BOARD_SIM_H

#include <stdint.h>

/* Call from the timer interrupt. Moves the encoder's time on to the next period, runs `tick`, and
 * then any DMA transfer that it started. */
void board_sim_tick(uint32_t period_us, void (*tick)(void));

/* How often the firmware has broken a limit of the encoder's manual. */
uint32_t board_sim_violations(void);

#endif
