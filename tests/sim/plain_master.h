/* A bit-banging master written from the manuals and the BiSS description. It uses only pins. */
#ifndef LIKA_TESTS_PLAIN_MASTER_H
#define LIKA_TESTS_PLAIN_MASTER_H

#include <lika/sim.h>

#include "check.h"

#define US UINT64_C(1000)
#define MS UINT64_C(1000000)
#define MAX_CLOCKS 1024

/* What plain_read() gives in place of a byte. */
#define REFUSED (-1)

#define assert_no_violation(sim) assert_string_equal(violations_of(sim), "")

/* Checks which kinds occurred since the last check, such as "gap pause". */
#define assert_violations(sim, names) assert_string_equal(violations_of(sim), names)

#define INJECT(sim, ...) assert_ok(lika_sim_inject(sim, &(lika_sim_fault){__VA_ARGS__}))

typedef struct biss_frame {
    bool intact;
    unsigned start_bit;
    bool cds;
    uint64_t position;
    bool error;
    bool warning;
} biss_frame;

/* The names of the kinds that were counted. Clears the counts. */
const char *violations_of(lika_sim *sim);

/* Sets a simulator up, and wakes it if it speaks BiSS. */
void start(lika_sim *sim, const lika_model *model, const lika_sim_config *config);

void wake(lika_sim *sim);

/* Switches off and on, and waits until the device answers again. */
void power_cycle(lika_sim *sim);

/* Sends clocks, and returns SLO at each falling edge as text. The next call overwrites it. */
const char *clock_bits(lika_sim *sim, unsigned clocks, uint32_t period_ns);

/* The same at 1 MHz, followed by a long pause. */
const char *frame_bits(lika_sim *sim, unsigned clocks);

uint64_t number_of(const char *bits, unsigned count);

uint64_t from_gray(uint64_t gray);

/* An SSI word of `bits`, after checking the bits around it. */
uint64_t ssi_word(lika_sim *sim, unsigned bits);

biss_frame parse_biss(const char *bits, unsigned position_bits);

/* One frame of 64 clocks at 1 MHz, and its CDM; 100 us in all. */
biss_frame biss_cycle(lika_sim *sim, unsigned position_bits, bool cdm);

/* The position field of a frame that must be intact. */
uint64_t biss_position(lika_sim *sim, unsigned position_bits);

/* Sends the CDM bits of a text, one a frame, and returns the CDS bits. */
const char *exchange_control(lika_sim *sim, const char *cdm);

/* A register, or REFUSED. `delay` receives the frames by which the start bit was late. */
int plain_read_timed(lika_sim *sim, unsigned address, unsigned *delay);

int plain_read(lika_sim *sim, unsigned address);

/* A big-endian number in registers that must be readable. */
uint32_t plain_read_number(lika_sim *sim, unsigned address, unsigned count);

/* Returns the frames by which the start bit was late, or REFUSED. */
int plain_write(lika_sim *sim, unsigned address, unsigned value);

/* Writes pairs such as "49=60 48=01", each of which must be accepted. */
void plain_writes(lika_sim *sim, const char *pairs);

/* Draws ten bits on SD, the first in bit 0. */
void uart_bits(lika_sim *sim, unsigned bits, uint32_t bit_ns);

/* Watches SD for a reply, and returns it as hex. The next call overwrites it. */
const char *uart_listen(lika_sim *sim, uint64_t timeout_ns);

/* A request at 2.5 Mbit/s and its reply, or "" after 20 us of silence. */
const char *ask(lika_sim *sim, unsigned request);

#endif
