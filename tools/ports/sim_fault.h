/* The FAULT of --sim-fault. */
#ifndef LIKA_TOOLS_SIM_FAULT_H
#define LIKA_TOOLS_SIM_FAULT_H

#include <lika/sim.h>

typedef struct planned_fault {
    lika_sim_fault fault;
    uint32_t at;
    uint32_t every; /* 0 for once. */
} planned_fault;

/* Returns false after a message. */
bool sim_fault_parse(planned_fault *plan, const char *text, const lika_model *model);

bool sim_fault_begins(const planned_fault *plan, uint64_t frame);

#endif
