/* For targets whose input is text. */
#ifndef LIKA_FUZZ_TEXT_H
#define LIKA_FUZZ_TEXT_H

#include "fuzz.h"

/* The rest of the input as a string, on the heap so that a read past its end shows. Free it. */
static inline char *fuzz_text(const fuzz_input *input)
{
    char *const text = calloc(input->size + 1, 1);

    FUZZ_REQUIRE(text != NULL);
    if (input->size > 0) {
        memcpy(text, input->data, input->size);
    }
    return text;
}

#endif
