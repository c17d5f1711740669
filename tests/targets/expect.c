#include "expect.h"

#include "runtime/target.h"

static const char *about = "";
static uint32_t checks;
static uint32_t failures;
static uint32_t digest;

void print(const char *text)
{
    while (*text != '\0') {
        target_put(*text++);
    }
}

void print_number(int64_t number)
{
    uint64_t rest = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    char text[21] = "";
    char *first = &text[sizeof text - 1];

    do {
        *--first = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest != 0);
    print(number < 0 ? "-" : "");
    print(first);
}

void expect_about(const char *subject)
{
    about = subject;
}

void expect_at(int line, int64_t actual, int64_t expected)
{
    checks++;
    if (actual != expected && failures++ < 20) {
        print("wrong: ");
        print(about);
        print(", line ");
        print_number(line);
        print(": ");
        print_number(actual);
        print(" is not ");
        print_number(expected);
        print("\n");
    }
}

void digest_add(int64_t value)
{
    const uint32_t odd = UINT32_C(0x9E3779B1);

    digest = (digest + 1 + (uint32_t)value) * odd;
    digest = ((digest ^ digest >> 16) + (uint32_t)((uint64_t)value >> 32)) * odd;
}

void digest_print(const char *name)
{
    print("digest of ");
    print(name);
    print(": ");
    print_number(digest);
    print("\n");
    digest = 0;
}

int expect_finish(void)
{
    print(failures == 0 ? "passed " : "failed ");
    print_number(failures == 0 ? checks : failures);
    print("\n");
    return failures == 0 ? 0 : 1;
}
