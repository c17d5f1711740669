/* The RS-485 adaptor. */
#include <lika/hal.h>
#include <lika/model.h>

#include <string.h>

#include "check.h"

#define REPLY "\xA2\x00\x10\x32\x54\x00\xD4"

typedef struct uart {
    size_t stale;       /* Bytes that wait before the request. */
    const char *answer; /* Bytes that follow it. */
    size_t answer_size;
    size_t chunk; /* The most that one read gives. */
    unsigned reads;
    unsigned failing_read; /* Counted from 1. */
    int write_error;
    uint32_t timeout_us;
    char events[8]; /* + and - for the driver, w for a write. */
    lika_uart_port port;
    lika_hal hal;
} uart;

static void note(uart *u, char event)
{
    const size_t length = strlen(u->events);

    assert_true(length + 1 < sizeof u->events);
    u->events[length] = event;
}

static int uart_write(void *context, const uint8_t *tx, size_t size)
{
    uart *u = context;

    assert_int_equal(size, 1);
    assert_int_equal(tx[0], 0xA2);
    note(u, 'w');
    return u->write_error;
}

static int uart_read(void *context, uint8_t *rx, size_t size, uint32_t timeout_us, size_t *count)
{
    uart *u = context;
    const bool sent = strchr(u->events, 'w') != NULL;
    size_t *left = sent ? &u->answer_size : &u->stale;

    if (++u->reads == u->failing_read) {
        return 5;
    }
    assert_true(size > 0);
    *count = size < u->chunk ? size : u->chunk;
    *count = *count < *left ? *count : *left;
    *left -= *count;
    if (sent) {
        memcpy(rx, u->answer, *count);
        u->answer += *count;
        u->timeout_us = timeout_us;
    } else {
        assert_int_equal(timeout_us, 0);
        memset(rx, 0xA2, *count);
    }
    return 0;
}

static void set_driver(void *context, bool on)
{
    note(context, on ? '+' : '-');
}

static void delay_us(void *context, uint32_t us)
{
    ((uart *)context)->timeout_us = us;
}

static uart *connect(const char *answer, size_t size, bool echo)
{
    static uart u;

    u = (uart){.answer = answer,
               .answer_size = size,
               .chunk = SIZE_MAX,
               .port = {&u, uart_write, uart_read, delay_us, NULL, set_driver, 0, echo}};
    assert_ok(lika_hal_from_uart(&u.hal, &u.port));
    return &u;
}

static const lika_exchange request = {
    .protocol = LIKA_PROTOCOL_PANASONIC, .request = 0xA2, .rx_bits = 56, .timeout_us = 50};

static lika_status run(uart *u)
{
    return u->hal.exchange(u->hal.context, &request, &u->hal.received);
}

static void assert_reply(uart *u)
{
    assert_ok(run(u));
    assert_int_equal(u->hal.received.rx_bits, 56);
    assert_memory_equal(u->hal.received.rx, REPLY, 7);
}

TEST(a_reply_is_collected_however_it_is_split)
{
    for (size_t chunk = 1; chunk <= 8; chunk++) {
        for (size_t echo = 0; echo <= 1; echo++) {
            uart *u = connect(echo != 0 ? "\xA2" REPLY "\x55" : REPLY "\x55", 8 + echo, echo != 0);

            u->chunk = chunk;
            u->stale = 20;
            assert_reply(u);
            assert_string_equal(u->events, "+w-");
            assert_int_equal(u->answer_size, 1);
        }
    }
}

TEST(the_timeout_allows_for_two_bytes_and_the_latency)
{
    static const uint32_t rows[][2] = {{0, 58}, {16000, 16058}, {UINT32_MAX - 9, UINT32_MAX}};

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        uart *u = connect(REPLY, 7, false);

        u->port.set_driver = NULL;
        u->port.latency_us = rows[i][0];
        assert_reply(u);
        assert_string_equal(u->events, "w");
        assert_int_equal(u->timeout_us, rows[i][1]);
    }
}

TEST(no_faulty_answer_decodes_as_a_position)
{
    static const struct {
        const char *answer;
        size_t size;
        bool echo;
        lika_status status;
    } rows[] = {
        {"", 0, false, LIKA_ERR_NO_DEVICE},
        {"", 0, true, LIKA_ERR_NO_DEVICE},
        {"\xA2", 1, true, LIKA_ERR_NO_DEVICE},
        {"\0\0\0\0\0\0\0\0", 8, true, LIKA_ERR_NO_DEVICE},
        {REPLY, 4, false, LIKA_ERR_TRUNCATED},
        {"\xA2" REPLY, 7, true, LIKA_ERR_TRUNCATED},
        {&REPLY[1], 6, false, LIKA_ERR_FRAMING},
        {REPLY, 7, true, LIKA_ERR_FRAMING},         /* No echo. */
        {"\xA3" REPLY, 8, true, LIKA_ERR_FRAMING},  /* A wrong one. */
        {"\xDA" REPLY, 8, true, LIKA_ERR_FRAMING},  /* Another request's. */
        {"\xA2" REPLY, 8, false, LIKA_ERR_FRAMING}, /* One that was not expected. */
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        uart *u = connect(rows[i].answer, rows[i].size, rows[i].echo);
        const lika_received *received = &u->hal.received;
        lika_reading reading;

        assert_ok(run(u));
        assert_status(
            lika_model_decode(&lika_sma21_jp_0001, received->rx, received->rx_bits, &reading),
            rows[i].status);
    }
}

TEST(stale_bytes_are_drained_up_to_a_bound)
{
    uart *u = connect(REPLY, 7, false);

    u->stale = 4096;
    assert_reply(u);

    u = connect(REPLY, 7, false);
    u->stale = SIZE_MAX;
    assert_status(run(u), LIKA_ERR_PORT);
    assert_int_equal(u->reads, 64);
    assert_int_equal(u->hal.received.port_error, 0);
    assert_int_equal(u->hal.received.rx_bits, 0);
    assert_string_equal(u->events, "");
}

TEST(a_failing_callback_is_reported_and_the_driver_released)
{
    uart *u;

    for (unsigned read = 1; read <= 3; read++) {
        u = connect("\xA2" REPLY, 8, true);
        u->failing_read = read;
        assert_status(run(u), LIKA_ERR_PORT);
        assert_int_equal(u->hal.received.port_error, 5);
        assert_int_equal(u->hal.received.rx_bits, 0);
        assert_string_equal(u->events, read == 1 ? "" : "+w-");
    }
    u = connect(REPLY, 7, false);
    u->write_error = -1;
    assert_status(run(u), LIKA_ERR_PORT);
    assert_int_equal(u->hal.received.port_error, -1);
    assert_string_equal(u->events, "+w-");
}

static int overstated_read(void *context, uint8_t *rx, size_t size, uint32_t timeout_us,
                           size_t *count)
{
    const int error = uart_read(context, rx, size, timeout_us, count);

    *count *= 1000;
    return error;
}

TEST(a_count_beyond_what_was_asked_for_is_not_believed)
{
    uart *u = connect(REPLY, 7, false);

    u->port.read = overstated_read;
    assert_ok(run(u));
    assert_int_equal(u->hal.received.rx_bits, 0);
}

TEST(what_it_cannot_do_is_refused)
{
    const lika_exchange exchanges[] = {
        {.protocol = LIKA_PROTOCOL_SSI, .rx_bits = 16},
        {.protocol = LIKA_PROTOCOL_PANASONIC, .rx_bits = 8 * LIKA_MAX_RX_BYTES + 8}};
    const lika_uart_port ports[] = {{.read = uart_read, .delay_us = delay_us},
                                    {.write = uart_write, .delay_us = delay_us},
                                    {.write = uart_write, .read = uart_read}};
    uart *u = connect(REPLY, 7, false);

    assert_int_equal(u->hal.cdm, LIKA_CDM_NONE);
    u->hal.delay_us(u->hal.time_context, 3);
    assert_int_equal(u->timeout_us, 3);
    for (size_t i = 0; i < COUNT_OF(exchanges); i++) {
        assert_status(u->hal.exchange(u->hal.context, &exchanges[i], &u->hal.received),
                      LIKA_ERR_PORT_CANNOT);
    }
    assert_int_equal(u->reads, 0);
    for (size_t i = 0; i < COUNT_OF(ports); i++) {
        assert_status(lika_hal_from_uart(&u->hal, &ports[i]), LIKA_ERR_ARGUMENT);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_reply_is_collected_however_it_is_split),
        cmocka_unit_test(the_timeout_allows_for_two_bytes_and_the_latency),
        cmocka_unit_test(no_faulty_answer_decodes_as_a_position),
        cmocka_unit_test(stale_bytes_are_drained_up_to_a_bound),
        cmocka_unit_test(a_failing_callback_is_reported_and_the_driver_released),
        cmocka_unit_test(a_count_beyond_what_was_asked_for_is_not_believed),
        cmocka_unit_test(what_it_cannot_do_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
