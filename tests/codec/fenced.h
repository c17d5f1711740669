/* Buffers that end where memory does, so that a step past their last octet stops the test. */
#ifndef LIKA_TESTS_FENCED_H
#define LIKA_TESTS_FENCED_H

#include <stddef.h>
#include <stdint.h>

/* A copy of the octets that hold `bits` bits, up to 64 KiB. The next call reuses it. */
uint8_t *fenced_copy(const uint8_t *bytes, size_t bits);

/* Fills a buffer from a seeded generator. */
void fill_with_noise(uint8_t *bytes, size_t size, uint64_t *seed);

#endif
