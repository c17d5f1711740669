/* Stands in for libFuzzer with any compiler: runs a target on each file of a folder. */
#define _POSIX_C_SOURCE 200809L

#include <dirent.h>
#include <fcntl.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fuzz.h"

static void replay_file(DIR *folder, const char *name)
{
    const int file = openat(dirfd(folder), name, O_RDONLY);
    struct stat facts;

    FUZZ_REQUIRE(file >= 0 && fstat(file, &facts) == 0);

    /* Of the exact size, so that a sanitizer sees a read past the end. */
    const size_t size = (size_t)facts.st_size;
    uint8_t *data = malloc(size > 0 ? size : 1);

    FUZZ_REQUIRE(data != NULL && read(file, data, size) == (ssize_t)size);
    close(file);
    fprintf(stderr, "%s\n", name);
    LLVMFuzzerTestOneInput(data, size);
    free(data);
}

int main(int argc, char **argv)
{
    bool replayed = false;

    if (argc != 2) {
        fprintf(stderr, "Usage: %s CORPUS_FOLDER\n", argv[0]);
        return 2;
    }
    DIR *folder = opendir(argv[1]);

    if (folder == NULL) {
        perror(argv[1]);
        return 2;
    }
    for (const struct dirent *entry = readdir(folder); entry != NULL; entry = readdir(folder)) {
        if (entry->d_name[0] != '.') {
            replay_file(folder, entry->d_name);
            replayed = true;
        }
    }
    closedir(folder);
    if (!replayed) {
        fprintf(stderr, "%s: the corpus is empty\n", argv[1]);
    }
    return replayed ? 0 : 1;
}
