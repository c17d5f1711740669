/*
 * The register channel's slave and monitor: any bits, any number of them, from a zeroed struct.
 *
 * eva: -eva-domains=equality -eva-slevel=30
 * eva: -eva-slevel-function=prove_slave:0,prove_monitor:0,lika_crc4:0
 */
#include <lika/biss_register.h>

#include "any.h"

static lika_biss_access any_access(void *context, unsigned address, bool write, unsigned waited)
{
    (void)context;
    any_source = address + write + waited;
    return (lika_biss_access)any_octet();
}

static unsigned any_read(void *context, unsigned address)
{
    (void)context;
    return address ^ any_unsigned();
}

static void any_write(void *context, unsigned address, unsigned value)
{
    (void)context;
    any_source = address ^ value;
}

static void prove_slave(void)
{
    const lika_biss_registers registers = {NULL, any_access, any_read, any_write, any_value() != 0};
    lika_biss_slave slave = {0};

    /*@ widen_hints "all", 1, 12; */
    /*@ dynamic_split slave.state; */
    while (any_value() != 0) {
        any_source = lika_biss_slave_step(&slave, &registers, any_unsigned());
    }
}

static void prove_monitor(void)
{
    lika_biss_monitor monitor = {0};

    while (any_value() != 0) {
        any_source = lika_biss_monitor_step(&monitor, any_unsigned(), any_unsigned());
    }
}

int main(void)
{
    prove_slave();
    prove_monitor();
    return 0;
}
