/* CMocka, with the headers that it needs first, and what every test shares. */
#ifndef LIKA_TESTS_CHECK_H
#define LIKA_TESTS_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <lika/status.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Compares by name, so that a failure says "crc" != "ok". */
#define assert_status(actual, expected)                                                            \
    assert_string_equal(lika_status_name(actual), lika_status_name(expected))

#define assert_ok(actual) assert_status(actual, LIKA_OK)

/* Declares a test that needs no fixture. */
#define TEST(name) static void name(void **state __attribute__((unused)))

#endif
