/* sigrok's session files: a zip archive of `metadata`, and samples in numbered members. */
#include "readers.h"

#ifndef LIKA_HAVE_LIBZIP

bool sigrok_open(source *from, text_input *input)
{
    (void)input;
    return source_fail(from, 0,
                       "this lika was built without libzip, which .sr files need; "
                       "convert it with 'sigrok-cli -i FILE -O vcd'");
}

#else

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>
#include <zip.h>

#include "../number.h"
#include "cells.h"

#define MAX_MEMBERS 30000
#define MAX_DIRECTORY_BYTES 3000000
#define MAX_METADATA_BYTES 65536
#define BLOCK 131072

typedef struct sigrok_reader {
    zip_t *archive;
    zip_file_t *member;
    char prefix[CHANNEL_NAME_SIZE];
    char member_name[CHANNEL_NAME_SIZE + NUMBER_TEXT_SIZE];
    uint64_t members;
    uint64_t opened;
    bool numbered;      /* Version 1 has a single member, without a number. */
    size_t sample_size; /* Bytes in a sample. */
    uint64_t sample;
    uint64_t previous;
    double total_samples;
    size_t at;
    size_t size;
    unsigned char block[BLOCK + 8];
} sigrok_reader;

static uint64_t little_endian(const unsigned char *bytes, size_t size)
{
    uint64_t value = 0;

    while (size-- > 0) {
        value = value << 8 | bytes[size];
    }
    return value;
}

/* libzip loads the whole directory as it opens, so its size has to be checked before that. */
static bool directory_fits(source *from, sigrok_reader *reader, int descriptor)
{
    const off_t end = lseek(descriptor, 0, SEEK_END);
    const ssize_t size = pread(descriptor, reader->block, BLOCK, end > BLOCK ? end - BLOCK : 0);

    for (ssize_t i = 0; i + 22 <= size; i++) {
        const unsigned char *const at = reader->block + i;
        const bool wide = memcmp(at, "PK\6\6", 4) == 0 && i + 56 <= size;

        if (wide || memcmp(at, "PK\5\6", 4) == 0) {
            const uint64_t members = wide ? little_endian(at + 32, 8) : little_endian(at + 10, 2);
            const uint64_t bytes = wide ? little_endian(at + 40, 8) : little_endian(at + 12, 4);

            if (bytes <= (uint64_t)end && (members > MAX_MEMBERS || bytes > MAX_DIRECTORY_BYTES)) {
                return source_fail(from, 0,
                                   "the archive has more than %d members, or lists them in more "
                                   "than %d bytes",
                                   MAX_MEMBERS, MAX_DIRECTORY_BYTES);
            }
        }
    }
    return true;
}

/* An archive is read from its end, so one from a pipe goes to a temporary file first. */
static int seekable_copy(const source *from, text_input *input)
{
    if (from->file_size > 0) {
        return dup(from->descriptor);
    }
    FILE *const spool = tmpfile();

    if (spool == NULL) {
        return -1;
    }
    const int descriptor = text_input_copy(input, spool) ? dup(fileno(spool)) : -1;
    const int cause = errno;

    (void)fclose(spool);
    errno = cause;
    return descriptor;
}

static bool open_archive(source *from, sigrok_reader *reader, text_input *input)
{
    const int descriptor = seekable_copy(from, input);
    zip_error_t error;
    int code = 0;

    if (descriptor < 0) {
        return source_fail(from, 0, "cannot open the archive: %s", strerror(errno));
    }
    if (directory_fits(from, reader, descriptor)) {
        reader->archive = zip_fdopen(descriptor, 0, &code);
    }
    if (reader->archive == NULL) {
        close(descriptor);
    }
    if (reader->archive == NULL && !from->failed) {
        zip_error_init_with_code(&error, code);
        source_fail(from, 0, "the archive is damaged or cut short (%s)",
                    zip_error_strerror(&error));
        zip_error_fini(&error);
    }
    return reader->archive != NULL;
}

static bool open_member(source *from, sigrok_reader *reader, const char *name)
{
    zip_stat_t about;

    (void)snprintf(reader->member_name, sizeof reader->member_name, "%s", name);
    if (zip_stat(reader->archive, name, 0, &about) != 0) {
        return source_fail(from, 0, "the archive lacks its member '%s'", name);
    }
    /* Other methods choose for themselves how much memory they take. */
    if (about.comp_method != ZIP_CM_STORE && about.comp_method != ZIP_CM_DEFLATE) {
        return source_fail(from, 0, "member '%s' is neither stored nor deflated", name);
    }
    reader->member = zip_fopen_index(reader->archive, about.index, 0);
    return reader->member != NULL ||
           source_fail(from, 0, "member '%s': %s", name, zip_strerror(reader->archive));
}

static void close_member(sigrok_reader *reader)
{
    if (reader->member != NULL) {
        zip_fclose(reader->member);
        reader->member = NULL;
    }
}

/* Appends up to `limit` bytes to the block. Returns how many, or -1 after a message. */
static zip_int64_t read_member(source *from, sigrok_reader *reader, size_t limit)
{
    const zip_int64_t size = zip_fread(reader->member, reader->block + reader->size, limit);

    if (size < 0) {
        source_fail(from, 0, "member '%s' is damaged (%s)", reader->member_name,
                    zip_file_strerror(reader->member));
        return -1;
    }
    reader->size += (size_t)size;
    return size;
}

static bool take_setting(source *from, sigrok_reader *reader, const char *key, const char *value)
{
    int64_t number;

    if (same_word(key, "capturefile")) {
        (void)snprintf(reader->prefix, sizeof reader->prefix, "%s", value);
    } else if (same_word(key, "samplerate")) {
        source_set_samplerate(from, parse_samplerate(value));
    } else if (same_word(key, "unitsize") && parse_integer(value, &number) && number > 0) {
        if (number > SOURCE_MAX_CHANNELS / 8) {
            return source_fail(from, 0, "it has more than %d channels", SOURCE_MAX_CHANNELS);
        }
        reader->sample_size = (size_t)number;
    } else if (strncasecmp(key, "probe", 5) == 0 && parse_integer(key + 5, &number) && number > 0) {
        if (number > SOURCE_MAX_CHANNELS) {
            return source_fail(from, 0, "it has more than %d channels", SOURCE_MAX_CHANNELS);
        }
        (void)snprintf(from->channels[number - 1], CHANNEL_NAME_SIZE, "%s", value);
        from->channel_count = number > from->channel_count ? (unsigned)number : from->channel_count;
    }
    return true;
}

static bool read_metadata(source *from, sigrok_reader *reader)
{
    char *rest = NULL;

    if (zip_name_locate(reader->archive, "metadata", 0) < 0) {
        return source_fail(from, 0,
                           "it is a zip archive, but not a sigrok session; from Saleae Logic "
                           "(.sal) or a spreadsheet, export CSV");
    }
    if (!open_member(from, reader, "metadata") ||
        read_member(from, reader, MAX_METADATA_BYTES + 1) < 0) {
        return false;
    }
    if (reader->size > MAX_METADATA_BYTES) {
        return source_fail(from, 0, "its metadata is longer than %d bytes", MAX_METADATA_BYTES);
    }
    close_member(reader);
    reader->block[reader->size] = '\0';
    reader->size = 0;
    source_set_samplerate(from, 0);
    for (char *line = strtok_r((char *)reader->block, "\r\n", &rest); line != NULL;
         line = strtok_r(NULL, "\r\n", &rest)) {
        char *const equals = strchr(line, '=');

        if (equals != NULL) {
            *equals = '\0';
            if (!take_setting(from, reader, trim(line), trim(equals + 1))) {
                return false;
            }
        }
    }
    if (reader->prefix[0] == '\0' || reader->sample_size == 0 || from->channel_count == 0) {
        return source_fail(from, 0, "its metadata names no logic channels");
    }
    if (from->channel_count > 8 * reader->sample_size) {
        from->channel_count = (unsigned)(8 * reader->sample_size);
    }
    return true;
}

static bool count_members(source *from, sigrok_reader *reader)
{
    const size_t length = strlen(reader->prefix);
    zip_stat_t about;

    for (zip_uint64_t i = 0; zip_stat_index(reader->archive, i, 0, &about) == 0; i++) {
        if (strncmp(about.name, reader->prefix, length) == 0 &&
            (about.name[length] == '-' || about.name[length] == '\0')) {
            reader->numbered = about.name[length] == '-';
            reader->members++;
            reader->total_samples += (double)about.size / (double)reader->sample_size;
        }
    }
    return reader->members > 0 || source_fail(from, 0, "the session holds no samples");
}

/* A sample may straddle two blocks, or two members. */
static void next_block(source *from, sigrok_reader *reader)
{
    char name[sizeof reader->member_name];

    reader->size -= reader->at;
    memmove(reader->block, reader->block + reader->at, reader->size);
    reader->at = 0;
    if (reader->member == NULL) {
        if (reader->opened++ == reader->members) {
            from->ended = true;
            return;
        }
        (void)snprintf(name, sizeof name, reader->numbered ? "%s-%" PRIu64 : "%s", reader->prefix,
                       reader->opened);
        if (!open_member(from, reader, name)) {
            return;
        }
    }
    if (read_member(from, reader, BLOCK - 8) == 0) {
        close_member(reader);
    }
}

/* The watched bits of the eight bytes from a sample's start, in the order of memory. */
static uint64_t watched_pattern(uint64_t watched, size_t sample_size)
{
    unsigned char bytes[8];
    uint64_t pattern;

    for (size_t i = 0; i < 8; i++) {
        bytes[i] = (unsigned char)(watched >> 8 * (i % sample_size));
    }
    memcpy(&pattern, bytes, sizeof pattern);
    return pattern;
}

static bool same_as_next(const unsigned char *at, size_t sample_size, uint64_t pattern)
{
    uint64_t these;
    uint64_t next;

    memcpy(&these, at, sizeof these);
    memcpy(&next, at + sample_size, sizeof next);
    return ((these ^ next) & pattern) == 0;
}

/* Most samples repeat the one before, so those are passed over eight bytes at a time. */
static void scan_block(source *from, sigrok_reader *reader)
{
    const size_t sample_size = reader->sample_size;
    const size_t stride = 8 / sample_size;
    const uint64_t watched = from->watched;
    const uint64_t pattern = watched_pattern(watched, sample_size);
    const unsigned char *at = reader->block + reader->at;
    const unsigned char *const end = reader->block + reader->size;
    uint64_t sample = reader->sample;
    uint64_t previous = reader->previous;

    while ((size_t)(end - at) >= sample_size && source_has_room(from)) {
        const uint64_t levels = sample_size == 1 ? *at : little_endian(at, sample_size);

        if (((levels ^ previous) & watched) != 0 || sample == 0) {
            source_add(from, (double)sample, levels, 0);
            previous = levels;
        }
        while ((size_t)(end - at) >= 8 + sample_size && same_as_next(at, sample_size, pattern)) {
            at += stride * sample_size;
            sample += stride;
        }
        at += sample_size;
        sample++;
    }
    reader->at = (size_t)(at - reader->block);
    reader->sample = sample;
    reader->previous = previous;
}

static void sigrok_read(source *from)
{
    sigrok_reader *const reader = from->reader;

    if (reader->size - reader->at < reader->sample_size) {
        next_block(from, reader);
    }
    scan_block(from, reader);
    from->end_time = (double)reader->sample;
    from->fraction_read = (double)reader->sample / (reader->total_samples + 1);
}

static void sigrok_close(source *from)
{
    sigrok_reader *const reader = from->reader;

    close_member(reader);
    if (reader->archive != NULL) {
        zip_discard(reader->archive);
    }
    free(reader);
}

bool sigrok_open(source *from, text_input *input)
{
    sigrok_reader *const reader = calloc(1, sizeof *reader);

    if (reader == NULL) {
        return source_fail(from, 0, "%s", strerror(ENOMEM));
    }
    from->format = "sigrok session";
    from->reader = reader;
    from->read = sigrok_read;
    from->close = sigrok_close;
    return open_archive(from, reader, input) && read_metadata(from, reader) &&
           count_members(from, reader);
}

#endif
