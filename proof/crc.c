/* The three checksums, of anything. */
#include <lika/crc.h>

#include "any.h"

static void prove_crc8(uint_least8_t *bytes, size_t bits)
{
    any_source = lika_crc8(bytes, (bits + 7) / 8);
}

int main(void)
{
    any_source = lika_crc6(any_value());
    any_source = lika_crc4(any_unsigned());
    any_buffer(prove_crc8);
    return 0;
}
