#ifndef LIKA_TARGETS_CODEC_VECTOR_H
#define LIKA_TARGETS_CODEC_VECTOR_H

#include "expect.h"
#include "vectors.h"

static inline void expect_vector(const vector *v)
{
    expect_about(v->name);
    EXPECT_TRUE(vector_passes(v));
}

#endif
