/* Exit codes, and messages on standard error. */
#ifndef LIKA_TOOLS_MESSAGE_H
#define LIKA_TOOLS_MESSAGE_H

#include <stdbool.h>
#include <stddef.h>

#if defined(__GNUC__) || defined(__clang__)
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define PRINTF_LIKE(format_at, first_at)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum exit_code {
    EXIT_GOOD = 0,
    EXIT_FAULT = 1, /* A bad frame, a device error or a refused operation. */
    EXIT_USAGE = 2  /* Wrong usage or unreadable input. */
};

/*
 * Each writes one line, after any rows that are waiting. Control characters are shown as `?`, so
 * a user's text may be passed as it is.
 */
void message_error(const char *format, ...) PRINTF_LIKE(1, 2); /* "lika: ..." */
void message_hint(const char *format, ...) PRINTF_LIKE(1, 2);  /* Indented under an error. */
void message_note(const char *format, ...) PRINTF_LIKE(1, 2);  /* No prefix: notes, summaries. */

/* Drops all messages, for the fuzzers. */
void message_silence(bool silent);

/* Appends to the string in `text`, cutting what does not fit in `size`. */
void text_append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

/* Compares without regard to case, and takes `_` for `-`. */
bool same_word(const char *a, const char *b);

/* Cuts `*rest` at `separator` and returns the part before it, trimmed. NULL is left at the end. */
char *take_until(char **rest, char separator);

/* "s" unless the count is 1. */
const char *plural(unsigned long long count);

#endif
