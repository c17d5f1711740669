/*
 * sigrok sessions. A mutated archive would only fail its checksums, so the input is the metadata,
 * a NUL and the samples, and the archive is made here. With bit 7 of the first byte, the input is
 * the archive itself.
 */
#include "capture.h"

#define MAX_MEMBERS 3

typedef struct member {
    const char *name;
    const uint8_t *data;
    size_t size;
    long offset;
} member;

static void put(FILE *file, uint64_t value, unsigned bytes)
{
    for (; bytes > 0; bytes--, value >>= 8) {
        fputc((int)(value & 0xFF), file);
    }
}

static uint32_t crc32_of(const member *content)
{
    uint32_t crc = UINT32_MAX;

    for (size_t i = 0; i < content->size; i++) {
        crc ^= content->data[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = (crc & 1U) != 0 ? crc >> 1 ^ UINT32_C(0xEDB88320) : crc >> 1;
        }
    }
    return ~crc;
}

/* The fields that a member's own header and its entry in the directory have in common. */
static void put_description(FILE *file, const member *content)
{
    put(file, 10, 2);
    put(file, 0, 8); /* No flags, stored, no date. */
    put(file, crc32_of(content), 4);
    put(file, content->size, 4);
    put(file, content->size, 4);
    put(file, strlen(content->name), 4);
}

static void put_archive(FILE *file, member members[MAX_MEMBERS])
{
    for (member *at = members; at < members + MAX_MEMBERS; at++) {
        at->offset = ftell(file);
        fputs("PK\3\4", file);
        put_description(file, at);
        fputs(at->name, file);
        fwrite(at->data, 1, at->size, file);
    }
    const long directory = ftell(file);

    for (const member *at = members; at < members + MAX_MEMBERS; at++) {
        fputs("PK\1\2\12\3", file);
        put_description(file, at);
        put(file, 0, 10);
        put(file, (uint64_t)at->offset, 4);
        fputs(at->name, file);
    }
    const long end = ftell(file);

    fputs("PK\5\6", file);
    put(file, 0, 4);
    put(file, MAX_MEMBERS, 2);
    put(file, MAX_MEMBERS, 2);
    put(file, (uint64_t)(end - directory), 4);
    put(file, (uint64_t)directory, 6);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t *const split = size > 1 ? memchr(data + 1, 0, size - 1) : NULL;

    if (split == NULL || (data[0] & 0x80U) != 0) {
        return fuzz_capture_text("", data, size);
    }
    const size_t samples = size - (size_t)(split + 1 - data);
    member members[MAX_MEMBERS] = {
        {"metadata", data + 1, (size_t)(split - data - 1), 0},
        {"logic-1-1", split + 1, samples / 2, 0},
        {"logic-1-2", split + 1 + samples / 2, samples - samples / 2, 0},
    };
    FILE *const file = fuzz_capture_file();

    put_archive(file, members);
    fuzz_capture_run(file, data[0]);
    return 0;
}
