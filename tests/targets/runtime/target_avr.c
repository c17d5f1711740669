/* An ATmega1284P: timer 1 and UART 0. It ends by sleeping for good, which stops simavr. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#include "target.h"

#define STACK_CANARY 0xC5A3U

/* The first free byte of RAM, towards which the stack grows. */
extern volatile unsigned __heap_start[];
#define CANARY_WORDS 32

static void (*volatile timer_handler)(void);

void target_put(char character)
{
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)character;
}

void target_interrupt_after(unsigned ticks, void (*handler)(void))
{
    timer_handler = handler;
    TCNT1 = 0;
    OCR1A = 4 * ticks;
    TIFR1 = _BV(OCF1A);
    TIMSK1 = _BV(OCIE1A);
    TCCR1B = _BV(CS10);
}

ISR(TIMER1_COMPA_vect)
{
    TCCR1B = 0;
    TIMSK1 = 0;
    timer_handler();
}

__attribute__((constructor)) static void start(void)
{
    for (int i = 0; i < CANARY_WORDS; i++) {
        __heap_start[i] = STACK_CANARY;
    }
    UCSR0B = _BV(TXEN0);
    sei();
}

__attribute__((destructor)) static void stop(void)
{
    cli();
    for (int i = 0; i < CANARY_WORDS; i++) {
        if (__heap_start[i] != STACK_CANARY) {
            for (const char *text = "stack overflow\n"; *text != '\0'; text++) {
                target_put(*text);
            }
            break;
        }
    }
    sleep_enable();
    sleep_cpu();
}
