/* The emulator watches for these two. */
#include "bench.h"

void bench_start(void)
{
}

void bench_stop(void)
{
}
