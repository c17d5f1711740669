#include "live_line.h"

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "ports/wall_clock.h"

#define REFRESH_NS (100 * NS_PER_MS)

void live_line_start(live_line *line, FILE *to)
{
    *line = (live_line){isatty(fileno(to)) ? to : NULL, 0, 0};
}

bool live_line_due(const live_line *line)
{
    return line->to != NULL && wall_now_ns() >= line->due_ns;
}

/* A line that wrapped could not be rewritten. Two columns are left for the echo of Ctrl-C. */
static int usable_width(FILE *to)
{
    struct winsize size = {0};

    return (ioctl(fileno(to), TIOCGWINSZ, &size) == 0 && size.ws_col > 3 ? size.ws_col : 80) - 3;
}

void live_line_show(live_line *line, const char *text)
{
    int width;

    if (line->to == NULL) {
        return;
    }
    width = usable_width(line->to);
    (void)fprintf(line->to, "\r%-*.*s", line->length + 2 < width ? line->length + 2 : width, width,
                  text);
    (void)fflush(line->to);
    line->length = (int)strlen(text);
    line->due_ns = wall_now_ns() + REFRESH_NS;
}

void live_line_clear(live_line *line)
{
    if (line->length > 0) {
        live_line_show(line, "");
        (void)fputc('\r', line->to);
        (void)fflush(line->to);
    }
}

void live_line_keep(live_line *line)
{
    if (line->length > 0) {
        (void)fputc('\n', line->to);
        line->length = 0;
    }
}
