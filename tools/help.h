/* The help, the man page and the bash completion, all made from the table of commands. */
#ifndef LIKA_TOOLS_HELP_H
#define LIKA_TOOLS_HELP_H

#include <stdio.h>

#include "command.h"

void help_print_overview(FILE *to);
void help_print(const command *of);

#endif
