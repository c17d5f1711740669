/* What every fuzz target shares. */
#ifndef LIKA_FUZZ_H
#define LIKA_FUZZ_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each target defines this, and returns 0. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* An invariant. Unlike assert(), no build option removes it. */
#define FUZZ_REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))

__attribute__((noreturn)) static inline void fuzz_fail(const char *file, int line, const char *what)
{
    fprintf(stderr, "%s:%d: does not hold: %s\n", file, line, what);
    abort();
}

/* The part of the input that has not been taken yet. */
typedef struct fuzz_input {
    const uint8_t *data;
    size_t size;
} fuzz_input;

/* The next byte, or 0 past the end. */
static inline uint8_t fuzz_byte(fuzz_input *input)
{
    if (input->size == 0) {
        return 0;
    }
    input->size--;
    return *input->data++;
}

/* The next `bytes` bytes, up to 8, as a big-endian number. */
static inline uint64_t fuzz_number(fuzz_input *input, unsigned bytes)
{
    uint64_t number = 0;

    while (bytes-- > 0) {
        number = number << 8 | fuzz_byte(input);
    }
    return number;
}

#endif
