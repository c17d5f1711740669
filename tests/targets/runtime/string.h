/* All the C library that lika may use. Whatever asks for more does not compile. */
#ifndef LIKA_TARGETS_STRING_H
#define LIKA_TARGETS_STRING_H

#include <stddef.h>

void *memcpy(void *to, const void *from, size_t size);
void *memset(void *to, int value, size_t size);

#endif
