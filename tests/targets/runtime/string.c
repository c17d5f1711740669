#include <string.h>

void *memcpy(void *to, const void *from, size_t size)
{
    unsigned char *target = to;
    const unsigned char *source = from;

    while (size-- > 0) {
        *target++ = *source++;
    }
    return to;
}

void *memset(void *to, int value, size_t size)
{
    unsigned char *target = to;

    while (size-- > 0) {
        *target++ = (unsigned char)value;
    }
    return to;
}
