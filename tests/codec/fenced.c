#define _DEFAULT_SOURCE

#include "fenced.h"

#include <string.h>
#include <sys/mman.h>

#include "check.h"
#include "random.h"

#define ROOM ((size_t)65536) /* A multiple of every usual page size. */

uint8_t *fenced_copy(const uint8_t *bytes, size_t bits)
{
    static uint8_t *fence;
    const size_t size = (bits + 7) / 8;

    if (fence == NULL) {
        uint8_t *pages = mmap(NULL, 2 * ROOM, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

        assert_int_equal(mprotect(pages, ROOM, PROT_READ | PROT_WRITE), 0);
        fence = pages + ROOM;
    }
    return memcpy(fence - size, bytes, size);
}

void fill_with_noise(uint8_t *bytes, size_t size, uint64_t *seed)
{
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)random_next(seed);
    }
}
