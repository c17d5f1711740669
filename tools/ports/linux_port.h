/* The ports that need Linux. Each function returns false after a message that says what to do. */
#ifndef LIKA_TOOLS_LINUX_PORT_H
#define LIKA_TOOLS_LINUX_PORT_H

#include "port.h"

bool spi_port_open(port *opened, const arguments *args);
bool serial_port_open(port *opened, const arguments *args);

/* Opens and locks the device node. `if_missing` is the advice for one that is not there. */
bool linux_port_open(port *opened, int flags, const char *if_missing);
bool linux_port_close(port *closed);

#endif
