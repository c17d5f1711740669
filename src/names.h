/* Lists of words packed into one string: no table of pointers, so no relocations and no .data. */
#ifndef LIKA_SRC_NAMES_H
#define LIKA_SRC_NAMES_H

#include <stddef.h>

/* The word after `index` terminators, or NULL if it is empty or past the end. */
static inline const char *name_at(const char *names, size_t size, unsigned index)
{
    for (size_t at = 0; at < size; at++) {
        if (index == 0) {
            return names[at] != '\0' ? &names[at] : NULL;
        }
        if (names[at] == '\0') {
            index--;
        }
    }
    return NULL;
}

#endif
