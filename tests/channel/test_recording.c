/* Register reads that iC-Haus recorded between an MB3U and an iC-MHM (BiSS application note 22). */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <lika/biss_register.h>

#include "check.h"

#define EXIT_SKIPPED 77
#define MOST_BYTES 64

/* One line: address | outcome | CDM | CDS. */
typedef struct recorded {
    unsigned address;
    size_t count; /* 0 if it was refused */
    uint_least8_t values[MOST_BYTES];
    unsigned delays[MOST_BYTES];
    bool ends; /* P = 1 after the last byte */
    char cdm[512];
    char cds[512];
} recorded;

static recorded reads[64];
static size_t read_count;

static void parse_outcome(recorded *read, char *text)
{
    read->ends = strstr(text, "P=1") != NULL;
    for (char *word = strtok(text, " "); word != NULL && *word != 'r'; word = strtok(NULL, " ")) {
        if (*word == 'b') {
            read->delays[read->count] = (unsigned)strtoul(word + 1, &word, 10);
            word++;
        }
        read->values[read->count++] = (uint_least8_t)strtoul(word, NULL, 16);
    }
}

static bool load(const char *folder)
{
    char line[2048];
    char outcome[512];

    (void)snprintf(line, sizeof line, "%s/ichaus_reads.txt", folder);
    FILE *file = fopen(line, "r");

    while (file != NULL && read_count < COUNT_OF(reads) && fgets(line, sizeof line, file) != NULL) {
        recorded *read = &reads[read_count];

        if (sscanf(line, "%x | %511[^|]| %511s | %511s", &read->address, outcome, read->cdm,
                   read->cds) == 4) {
            parse_outcome(read, outcome);
            read_count++;
        }
    }
    return file != NULL && fclose(file) == 0;
}

static void replay_master(const recorded *read, unsigned port)
{
    lika_biss_master master = {0};
    lika_status status = LIKA_PENDING;
    uint_least8_t values[MOST_BYTES];

    assert_ok(lika_biss_master_start(&master, read->address, values,
                                     read->count + (read->count == 0),
                                     LIKA_BISS_SEQUENTIAL | port));
    for (unsigned at = 0; at < 14; at++) {
        assert_status(lika_biss_master_step(&master, 0, 0), LIKA_PENDING);
    }
    for (size_t at = 0; status == LIKA_PENDING; at++) {
        const unsigned cds = read->cds[at] == '1';
        const unsigned cdm = cds ? master.cdm_if_cds : master.cdm;

        assert_true(read->cds[at] != '\0');
        status = lika_biss_master_step(&master, cds, 0);
        /* In its last cycle, the recorded master may ask for a byte that is not there. */
        if (port == LIKA_BISS_AFTER_CDS && status == LIKA_PENDING) {
            assert_int_equal(cdm, read->cdm[at] == '1');
        }
    }
    assert_status(status, read->count != 0 ? LIKA_OK : LIKA_ERR_REFUSED);
    assert_memory_equal(values, read->values, read->count);
}

TEST(the_master_gets_the_recorded_values_and_refusals)
{
    assert_int_equal(read_count, 40);
    for (size_t at = 0; at < read_count; at++) {
        replay_master(&reads[at], LIKA_BISS_AFTER_CDS);
        replay_master(&reads[at], 0);
    }
}

static lika_biss_access recorded_access(void *context, unsigned address, bool write,
                                        unsigned waited)
{
    const recorded *read = context;
    const size_t at = address - read->address;

    assert_false(write);
    if (read->count == 0 || (at == read->count && read->ends)) {
        return LIKA_BISS_REFUSE;
    }
    return waited <= read->delays[at] ? LIKA_BISS_BUSY : LIKA_BISS_READY;
}

static unsigned recorded_value(void *context, unsigned address)
{
    const recorded *read = context;

    return read->values[address - read->address];
}

TEST(the_slave_gives_the_recorded_cds)
{
    for (recorded *read = reads; read < reads + read_count; read++) {
        const lika_biss_registers registers = {read, recorded_access, recorded_value, NULL, true};
        lika_biss_slave slave = {0};
        char cds[512] = "0";

        for (unsigned at = 0; at < 14; at++) {
            assert_int_equal(lika_biss_slave_step(&slave, &registers, 0), 0);
        }
        for (size_t at = 0; read->cdm[at + 1] != '\0'; at++) {
            cds[at + 1] = "01"[lika_biss_slave_step(&slave, &registers, read->cdm[at] == '1')];
        }
        assert_string_equal(cds, read->cds);
    }
}

TEST(the_monitor_reports_the_recorded_bytes)
{
    for (const recorded *read = reads; read < reads + read_count; read++) {
        lika_biss_monitor monitor = {0};
        size_t reports = 0;

        for (size_t at = 0; read->cdm[at] != '\0'; at++) {
            const lika_status status =
                lika_biss_monitor_step(&monitor, read->cds[at] == '1', read->cdm[at] == '1');

            if (status != LIKA_PENDING) {
                assert_status(status, read->count != 0 ? LIKA_OK : LIKA_ERR_REFUSED);
                assert_int_equal(monitor.address, read->address + reports);
                assert_int_equal(monitor.value, read->values[reports]);
                assert_int_equal(monitor.delay, read->delays[reports++]);
            }
        }
        assert_int_equal(reports, read->count + (read->count == 0));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_master_gets_the_recorded_values_and_refusals),
        cmocka_unit_test(the_slave_gives_the_recorded_cds),
        cmocka_unit_test(the_monitor_reports_the_recorded_bytes),
    };
    const char *folder = getenv("LIKA_CAPTURES");

    if (folder == NULL) {
        puts("LIKA_CAPTURES is not set");
        return EXIT_SKIPPED;
    }
    if (!load(folder)) {
        perror("ichaus_reads.txt");
        return EXIT_FAILURE;
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
