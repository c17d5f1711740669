/*
 * Cases for scripts/bench, which compiles each C file in bench/ with liblika and liblika-sim, and
 * runs it on emulated CPUs.
 *
 *     BENCH_CASE(short_frame, "What is measured", 52, BENCH_NO_BUDGET)
 *     {
 *         ...set up...
 *         BENCH_MEASURE(status = lika_biss_decode(&layout, rx, 64, &reading));
 *         return status == LIKA_OK && reading.counts == 1569;
 *     }
 *
 *     BENCH_SIZE(reading_size, "`lika_reading`", sizeof(lika_reading), 16);
 */
#ifndef LIKA_BENCH_H
#define LIKA_BENCH_H

#include <stdbool.h>
#include <stdint.h>

#define BENCH_NO_BUDGET 0

/* scripts/lib/bench_emulator.py reads these from the linked program. */
typedef struct bench_entry {
    const char *title;
    bool (*run)(void); /* NULL for a size. */
    uint32_t line;
    uint32_t size;
    uint32_t budget_m4;
    uint32_t budget_m0;
} bench_entry;

#define BENCH_KEEP __attribute__((used, section(".bench")))

/* Begins a function that returns whether its results were right. Budgets are in instructions. */
#define BENCH_CASE(name, title, budget_m4, budget_m0)                                              \
    static bool name(void);                                                                        \
    BENCH_KEEP static const bench_entry name##_entry = {title, name,      __LINE__,                \
                                                        0,     budget_m4, budget_m0};              \
    static bool name(void)

/* Reports a number of bytes. */
#define BENCH_SIZE(name, title, bytes, budget)                                                     \
    BENCH_KEEP static const bench_entry name##_entry = {title, 0, __LINE__, bytes, budget, budget}

/*
 * Counts the functions that the statement calls, from their first instruction to their return, but
 * not the caller's own instructions. A case that measures more than once reports its worst.
 */
#define BENCH_MEASURE(...)                                                                         \
    do {                                                                                           \
        bench_start();                                                                             \
        __VA_ARGS__;                                                                               \
        bench_stop();                                                                              \
        __asm__ volatile(""); /* So that bench_stop() is no tail call. */                          \
    } while (0)

void bench_start(void);
void bench_stop(void);

#endif
