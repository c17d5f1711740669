/* All of the C library that liblika may use. */
#ifndef LIKA_BENCH_STRING_H
#define LIKA_BENCH_STRING_H

#include <stddef.h>

void *memcpy(void *restrict to, const void *restrict from, size_t size);
void *memset(void *to, int value, size_t size);

#endif
