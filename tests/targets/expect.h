/* Checks for programs that have no C library. */
#ifndef LIKA_TARGETS_EXPECT_H
#define LIKA_TARGETS_EXPECT_H

#include <stdbool.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define EXPECT(actual, expected) expect_at(__LINE__, (int64_t)(actual), (int64_t)(expected))
#define EXPECT_OK(status) EXPECT(status, LIKA_OK)
#define EXPECT_TRUE(condition) EXPECT((condition) != 0, 1)

void print(const char *text);
void print_number(int64_t number);

void expect_at(int line, int64_t actual, int64_t expected);

/* Names what the following checks are about, for the report of a failure. */
void expect_about(const char *subject);

/* Adds a value to a checksum that must come out the same on every CPU. */
void digest_add(int64_t value);

/* Prints that checksum, and starts another. */
void digest_print(const char *name);

/* Prints the verdict, and returns the exit status. */
int expect_finish(void);

#endif
