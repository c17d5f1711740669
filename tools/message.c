#include "message.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "rows.h"
#include "wrap.h"

static bool silenced;

static void write_line(const char *prefix, const char *format, va_list values) PRINTF_LIKE(2, 0);

static void write_line(const char *prefix, const char *format, va_list values)
{
    char line[1024];

    if (silenced) {
        return;
    }
    (void)vsnprintf(line, sizeof line, format, values);
    for (char *at = line; *at != '\0'; at++) {
        if (iscntrl((unsigned char)*at)) {
            *at = '?';
        }
    }
    (void)rows_flush();

    /* A log keeps one line a message, for grep. */
    if (isatty(STDERR_FILENO)) {
        print_labelled(stderr, prefix, line, strlen(prefix));
    } else {
        (void)fprintf(stderr, "%s%s\n", prefix, line);
    }
}

void message_error(const char *format, ...)
{
    va_list values;

    va_start(values, format);
    write_line("lika: ", format, values);
    va_end(values);
}

void message_hint(const char *format, ...)
{
    va_list values;

    va_start(values, format);
    write_line("      ", format, values);
    va_end(values);
}

void message_note(const char *format, ...)
{
    va_list values;

    va_start(values, format);
    write_line("", format, values);
    va_end(values);
}

void message_silence(bool silent)
{
    silenced = silent;
}

void text_append(char *text, size_t size, const char *format, ...)
{
    const size_t used = strlen(text);
    va_list values;

    va_start(values, format);
    (void)vsnprintf(text + used, size - used, format, values);
    va_end(values);
}

static int folded(char c)
{
    return c == '_' ? '-' : tolower((unsigned char)c);
}

bool same_word(const char *a, const char *b)
{
    while (*a != '\0' && folded(*a) == folded(*b)) {
        a++;
        b++;
    }
    return *a == *b;
}

const char *plural(unsigned long long count)
{
    return count == 1 ? "" : "s";
}

char *take_until(char **rest, char separator)
{
    char *const start = *rest + strspn(*rest, " ");
    char *end = strchr(start, separator);

    *rest = end != NULL ? end + 1 : NULL;
    end = end != NULL ? end : start + strlen(start);
    while (end > start && isspace((unsigned char)end[-1])) {
        end--;
    }
    *end = '\0';
    return start;
}
