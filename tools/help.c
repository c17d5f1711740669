#include "help.h"

#include <string.h>

#include <lika/base.h>

#include "arguments.h"
#include "message.h"

#define PAGE_WIDTH 80
#define OPTION_INDENT 27

/* Goes on from column `at`, and starts further lines at `indent`. */
static void print_wrapped(FILE *to, const char *text, size_t length, size_t at, size_t indent)
{
    const char *const end = text + length;

    while (text < end) {
        const size_t word = strcspn(text, " \n");

        if (at > indent && at + 1 + word > PAGE_WIDTH) {
            (void)fputc('\n', to);
            at = 0;
        }
        at += (size_t)fprintf(to, "%*s%.*s", at < indent ? (int)(indent - at) : at > indent, "",
                              (int)word, text);
        text += word + (text + word < end);
    }
    (void)fputc('\n', to);
}

static void print_paragraphs(FILE *to, const char *text)
{
    bool in_block = false;

    while (*text != '\0') {
        const size_t length = strcspn(text, "\n");

        if (!in_block || *text != ' ') {
            (void)fputc('\n', to);
        }
        in_block = *text == ' ';
        if (in_block) {
            (void)fprintf(to, "%.*s\n", (int)length, text);
        } else {
            print_wrapped(to, text, length, 0, 0);
        }
        text += length + (text[length] == '\n');
    }
}

static void print_option(const option *shown)
{
    size_t at = (size_t)printf("  --%s%s%s", shown->name, shown->value != NULL ? " " : "",
                               shown->value != NULL ? shown->value : "");

    if (at + 2 > OPTION_INDENT) {
        (void)putchar('\n');
        at = 0;
    }
    print_wrapped(stdout, shown->help, strlen(shown->help), at, OPTION_INDENT);
}

void help_print(const command *of)
{
    const char *usage = of->usage;
    const option *shown;

    do {
        const size_t length = strcspn(usage, "\n");

        (void)printf("%s lika %s%s%.*s\n", usage == of->usage ? "Usage:" : "      ", of->name,
                     length > 0 ? " " : "", (int)length, usage);
        usage += length;
    } while (*usage++ != '\0');
    print_paragraphs(stdout, of->description);
    (void)puts("\nOptions:");
    for (size_t i = 0; (shown = command_option(of, i)) != NULL; i++) {
        print_option(shown);
    }
    (void)puts("\nExamples:");
    for (const example *at = of->examples; at->line != NULL; at++) {
        (void)printf("  %s\n", at->line);
        print_wrapped(stdout, at->help, strlen(at->help), 0, 6);
    }
}

void help_print_overview(FILE *to)
{
    (void)fputs("Usage: lika COMMAND [OPTION...]\n\nCommands:\n", to);
    for (const command *const *at = commands; *at != NULL; at++) {
        (void)fprintf(to, "  %-14s %s\n", (*at)->name, (*at)->summary);
    }
}

static int run_help(const arguments *args)
{
    const command *topic;

    if (arg_given(args, "version")) {
        (void)puts("lika " LIKA_VERSION_STRING);
    } else if (args->operand_count == 0) {
        help_print_overview(stdout);
    } else if ((topic = command_named(args->operands[0])) != NULL) {
        help_print(topic);
    } else {
        return usage_error(args, "there is no such command");
    }
    return EXIT_GOOD;
}

static const option help_options[] = {
    {"version", NULL, "Show the version."},
    {NULL, NULL, NULL},
};

static const example help_examples[] = {
    {"lika help read", "The same as 'lika read --help'."},
    {NULL, NULL},
};

const command help_command = {
    .name = "help",
    .usage = "[COMMAND]",
    .summary = "show the help of a command",
    .description = "Shows the help of a command, or lists the commands.",
    .operands = "COMMAND",
    .options = {help_options},
    .examples = help_examples,
    .run = run_help,
};
