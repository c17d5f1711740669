/*
 * The usual ways to write these decoders, to compare with. They take positions of up to 30 bits,
 * check no layout, and say only whether the position is good.
 */
#ifndef LIKA_BENCH_BASELINES_H
#define LIKA_BENCH_BASELINES_H

#include <stdbool.h>
#include <stdint.h>

/* BiSS, from 8 bytes. */
bool serial_biss(const uint8_t *rx, unsigned width, uint32_t *position);
bool table_biss(const uint8_t *rx, unsigned width, uint32_t *position);

/* SSI in Gray code with an error bit, from 4 bytes. */
bool serial_ssi(const uint8_t *rx, unsigned width, uint32_t *position);
bool table_ssi(const uint8_t *rx, unsigned width, uint32_t *position);

/* Panasonic's reply to ID 4. */
bool serial_panasonic(const uint8_t *rx, uint32_t *position);
bool table_panasonic(const uint8_t *rx, uint32_t *position);

/* The tables are computed, so call this first. */
void table_fill(void);

#endif
