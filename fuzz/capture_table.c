/* CSV and plain columns in any encoding, and whatever else the first bytes make of the file. */
#include "capture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_capture_text("", data, size);
}
