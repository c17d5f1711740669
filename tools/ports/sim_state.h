/* The file of --sim-state: what a simulated device keeps without power. */
#ifndef LIKA_TOOLS_SIM_STATE_H
#define LIKA_TOOLS_SIM_STATE_H

#include <lika/sim.h>

/* Both return false after a message. A file that is missing or empty is a device as shipped. */
bool sim_state_load(const char *path, const lika_model *model, lika_sim *sim);
bool sim_state_store(const char *path, const lika_model *model, const lika_sim *sim);

#endif
