/* Must fail: one vector expects a position that is one count out. */
#include "codec_vector.h"

int main(void)
{
    vector wrong = vectors[0];

    wrong.reading.counts++;
    expect_vector(&wrong);
    return expect_finish();
}
