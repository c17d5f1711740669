/* Value change dumps. */
#include "capture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_capture_text("$version fuzz $end\n", data, size);
}
