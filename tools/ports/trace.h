/* The simulator's wires as a VCD file. */
#ifndef LIKA_TOOLS_TRACE_H
#define LIKA_TOOLS_TRACE_H

#include <stdio.h>

#include <lika/sim.h>

typedef struct trace {
    FILE *file; /* NULL while nothing is recorded. */
    const char *path;
    uint64_t start_ns;
    uint64_t tick;
} trace;

/* Both return false after a message. Each lets the lines rest first or last, as decoders need. */
bool trace_start(trace *started, const char *path, lika_sim *sim, const lika_model *model,
                 bool with_ab);
bool trace_finish(trace *finished, lika_sim *sim);

#endif
