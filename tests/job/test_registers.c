/* Raw register access, and the ASC85's user memory. */
#include "random.h"
#include "rig.h"

static rig r;

static lika_status put(unsigned address, unsigned value)
{
    const uint_least8_t byte = (uint_least8_t)value;

    return rig_run(&r, lika_job_write_registers(&r.job, address, &byte, 1));
}

static lika_status get(unsigned address, uint_least8_t *data, size_t count)
{
    return rig_run(&r, lika_job_read_registers(&r.job, address, data, count));
}

static void fail_forever(lika_sim_fault_kind kind, unsigned address)
{
    rig_inject(&r, (lika_sim_fault){.kind = kind, .value = address, .frames = LIKA_SIM_FOREVER});
}

TEST(the_maps_are_those_of_the_manuals)
{
    /* Registers 40h to 7Fh: read only, write only, both. The SMA21's 59h is never written. */
    static const struct {
        lika_family family;
        const char *rights;
    } maps[] = {
        {LIKA_FAMILY_SMA21, "..rrrrrrwb...r..bbbb.r..rr..............................rrrrrrrr"},
        {LIKA_FAMILY_ASC85, "b.rrrrrrwbbbbbrrbbbb.rrrr...........................rrrrrrrrrrrr"},
        {LIKA_FAMILY_SMLA, "w...............................rrrr...................wrrrrbrrr"},
    };

    for (size_t at = 0; at < COUNT_OF(maps); at++) {
        const lika_family family = maps[at].family;

        for (unsigned address = 0; address < 0x40; address++) {
            const bool there =
                family == LIKA_FAMILY_ASC85 || (family == LIKA_FAMILY_SMLA && address / 2 == 9);

            assert_int_equal(".rwb"[lika_register_rights(family, 0x40 + address)],
                             maps[at].rights[address]);
            assert_int_equal(lika_register_rights(family, address), there ? 3 : 0);
        }
    }
    assert_int_equal(lika_register_rights(LIKA_FAMILY_OTHER, 0x7F), 3);
    assert_int_equal(lika_register_rights(LIKA_FAMILY_OTHER, 0x80), 0);
    assert_int_equal(lika_register_rights((lika_family)4, 0x80), 0);
}

TEST(reads_with_and_without_sequential_access)
{
    for (unsigned variant = 0; variant < 4; variant++) {
        uint_least8_t data[8];

        rig_start(
            &r, &lika_asc85_sc,
            &(rig_options){.sim.sequential = (variant & 1) != 0, .job.sequential = variant > 1});
        assert_ok(get(0x78, data, 8));
        assert_memory_equal(data, "AS8533Li", 8);
        assert_int_equal(r.cycles < 700, variant == 3);
        assert_int_equal(r.withheld, 0);
        fail_forever(LIKA_SIM_REFUSE_READ, 0x46);
        assert_status(get(0x44, data, 4), LIKA_ERR_REFUSED);
        assert_int_equal(r.job.done, 2);
        assert_memory_equal(data, "\x0A\x35", 2);
    }
}

TEST(what_the_map_forbids_never_starts)
{
    uint_least8_t data[65] = {0};

    rig_start(&r, &lika_sma21_sc_0001, NULL);
    assert_status(put(0x59, 0), LIKA_ERR_UNSUPPORTED);
    assert_status(put(0x48, 3), LIKA_ERR_RANGE);
    assert_status(get(0x47, data, 2), LIKA_ERR_UNSUPPORTED);
    assert_status(get(0x7F, data, 2), LIKA_ERR_RANGE);
    assert_status(get(0x78, data, 0), LIKA_ERR_RANGE);
    assert_status(get(0, data, 65), LIKA_ERR_RANGE);
    assert_status(lika_job_read_memory(&r.job, 0, data, 1), LIKA_ERR_UNSUPPORTED);
    assert_status(lika_job_write_memory(&r.job, 0, data, 1), LIKA_ERR_UNSUPPORTED);
    assert_ok(put(0x48, 4));
    rig_start(&r, &lika_asc85_sc, NULL);
    assert_status(put(0x48, 4), LIKA_ERR_UNSUPPORTED);
    assert_status(put(0x40, 16), LIKA_ERR_RANGE);
    assert_status(lika_job_read_memory(&r.job, 896, data, 1), LIKA_ERR_RANGE);
    assert_status(lika_job_write_memory(&r.job, 0, data, 897), LIKA_ERR_RANGE);
    assert_status(lika_job_write_memory(&r.job, 0, data, 0), LIKA_ERR_RANGE);
    rig_start(&r, &lika_smla_i7_08, &(rig_options){.encoder.clock_hz = 400000});
    assert_status(put(0x77, 4), LIKA_ERR_RANGE);
    assert_status(put(0x7C, 4), LIKA_ERR_RANGE);
    assert_status(put(0x7C, 3), LIKA_ERR_CLOCK);
}

TEST(the_factorys_banks_are_never_written)
{
    rig_start(&r, &lika_asc85_sc, NULL);
    for (unsigned bank = 0; bank < 2; bank++) {
        assert_ok(put(0x40, bank));
        assert_status(put(0x3F, 0xAA), LIKA_ERR_UNSUPPORTED);
        assert_int_equal(r.job.device, LIKA_DEVICE_UNCHANGED);
    }
    assert_ok(put(0x40, 2));
    assert_ok(put(0x3F, 0xAA));
    assert_ok(put(0x40, 15));
    assert_ok(put(0x00, 0xBB));
    assert_true(r.memory[63] == 0xAA && r.memory[832] == 0xBB);

    /* A power cut selects bank 0 again. */
    for (unsigned after = 1000; after < 1400; after += 3) {
        assert_ok(put(0x40, 2));
        rig_inject(&r, (lika_sim_fault){.kind = LIKA_SIM_POWER_LOSS, .after = after});
        if (put(0x01, after & 0xFF) == LIKA_OK) {
            assert_int_equal(r.memory[1], after & 0xFF);
        }
        lika_sim_heal(&r.sim);
    }
    assert_no_violation(&r);
}

/* ASC85, 6.4, exactly as printed. */
TEST(the_cut_gray_example_as_raw_writes)
{
    static const uint_least8_t turn[] = {0x00, 0x00, 0x0E, 0x10};
    static const uint_least8_t offset[] = {0x00, 0x00, 0x00, 0xF8};

    rig_start(&r, &lika_asc85_sc, NULL);
    assert_ok(rig_run(&r, lika_job_write_registers(&r.job, 0x4A, turn, 4)));
    assert_int_equal(r.job.done, 4);
    assert_ok(rig_run(&r, lika_job_write_registers(&r.job, 0x50, offset, 4)));
    assert_ok(put(0x49, 0x42));
    assert_ok(put(0x48, 0x01));
    assert_string_equal(r.writes, "4A=00 4B=00 4C=0E 4D=10 50=00 51=00 52=00 53=F8 49=42 48=01");
    assert_position(&r, 3847);
    lika_sim_rest(&r.sim, -1);
    assert_position(&r, 248);
    /* Saving activates an offset that was written raw. */
    assert_ok(put(0x53, 0x10));
    assert_ok(rig_run(&r, lika_job_save(&r.job)));
    assert_position(&r, 16);
    assert_no_violation(&r);
}

TEST(the_smlas_example_as_raw_writes)
{
    rig_start(&r, &lika_smla_i7_08, NULL);
    assert_ok(put(0x40, 0x01));
    assert_ok(put(0x12, 0x40));
    assert_ok(put(0x13, 0x9C));
    assert_ok(put(0x40, 0x00));
    assert_ok(put(0x77, 0x02));
    assert_position(&r, 10000);
    assert_no_violation(&r);
}

TEST(an_unsaved_code_is_in_doubt_after_a_silence)
{
    rig_start(&r, &lika_sma21_sc_0001, NULL);
    assert_ok(put(0x49, 0x00));
    assert_position(&r, 1234);
    rig_inject(&r, (lika_sim_fault){.kind = LIKA_SIM_POWER_LOSS});
    rig_cycles(&r, 30);
    assert_status(rig_cycle(&r), LIKA_UNSETTLED);
    rig_identify(&r);
    assert_position(&r, 1234);
}

TEST(a_turn_of_no_counts_gives_no_position)
{
    rig_start(&r, &lika_asc85_sc, NULL);
    assert_ok(put(0x4A, 0x00));
    assert_status(rig_cycle(&r), LIKA_UNSETTLED);
    assert_status(put(0x4A, 0x03), LIKA_ERR_VERIFY); /* the device forces it to 2^25 */
    assert_int_equal(r.job.device, LIKA_DEVICE_UNKNOWN);
    assert_position(&r, 1234);
}

static uint_least8_t cells[128];

/* Register 11h is write-only, and 12h never reads the same twice. */
static lika_biss_access cell_access(void *context, unsigned address, bool write, unsigned waited)
{
    (void)context, (void)waited;
    return address == 0x11 && !write ? LIKA_BISS_REFUSE : LIKA_BISS_READY;
}

static unsigned cell_read(void *context, unsigned address)
{
    (void)context;
    return address == 0x12 ? cells[address]++ : cells[address];
}

static void cell_write(void *context, unsigned address, unsigned value)
{
    (void)context;
    cells[address] = (uint_least8_t)value;
}

TEST(another_makers_registers)
{
    static const lika_biss_registers registers = {NULL, cell_access, cell_read, cell_write, true};
    lika_model model = lika_generic_biss;
    uint_least8_t byte;

    model.layout.biss.position_bits = 25;
    rig_start(&r, &model, &(rig_options){.sim.registers = &registers});
    assert_ok(put(0x10, 0x5A));
    assert_ok(put(0x11, 0x01));
    assert_ok(get(0x10, &byte, 1));
    assert_int_equal(byte, 0x5A);
    assert_status(get(0x12, &byte, 1), LIKA_ERR_CRC);
    assert_int_equal(r.withheld, 0);

    assert_ok(lika_job_write_registers(&r.job, 0x11, &byte, 1));
    rig_until_write(&r, "11=5A");
    rig_inject(&r, (lika_sim_fault){.kind = LIKA_SIM_FLIP_CDS});
    assert_status(rig_finish(&r), LIKA_ERR_OUTCOME_UNKNOWN);
    assert_string_equal(r.writes, "10=5A 11=01 11=5A");

    /* A Lika encoder keeps the protection of its map. */
    rig_start(&r, &model, &(rig_options){.device = &lika_sma21_sc_0001});
    assert_status(put(0x59, 1), LIKA_ERR_WRONG_MODEL);
    assert_string_equal(r.writes, "");
}

TEST(the_whole_memory_is_one_range)
{
    static uint_least8_t out[LIKA_ASC85_MEMORY_SIZE];
    static uint_least8_t in[LIKA_ASC85_MEMORY_SIZE];
    uint64_t seed = 1;

    for (size_t at = 0; at < sizeof out; at++) {
        out[at] = (uint_least8_t)random_below(&seed, 256);
    }
    rig_start(&r, &lika_asc85_sc,
              &(rig_options){.sim.sequential = true, .job.sequential = true, .period_us = 500});
    assert_ok(put(0x40, 1));
    assert_ok(rig_run(&r, lika_job_write_memory(&r.job, 0, out, sizeof out)));
    assert_memory_equal(r.memory, out, sizeof out);
    assert_int_equal(r.job.device, LIKA_DEVICE_CHANGED);
    assert_ok(rig_run(&r, lika_job_read_memory(&r.job, 5, in, sizeof in - 5)));
    assert_memory_equal(in, out + 5, sizeof in - 5);
    assert_int_equal(r.job.device, LIKA_DEVICE_UNCHANGED);
    assert_int_equal(lika_sim_peek(&r.sim, 0x40, false), 1);
    assert_int_equal(r.withheld, 0);
    assert_no_violation(&r);

    rig_forget(&r);
    out[64] = 0x99;
    assert_ok(rig_run(&r, lika_job_write_memory(&r.job, 62, out + 62, 4)));
    assert_string_equal(r.writes, "40=02 40=03 00=99 40=01");
}

TEST(a_memory_write_is_waited_for)
{
    static const uint_least8_t data[] = {1, 2};

    rig_start(&r, &lika_asc85_sc,
              &(rig_options){.sim.memory_write_us = 60000, .job.memory_write_us = 60000});
    assert_ok(rig_run(&r, lika_job_write_memory(&r.job, 0, data, 2)));
    assert_ok(put(0x40, 2));
    assert_ok(put(0x02, 3));
    assert_memory_equal(r.memory, "\1\2\3", 3);
}

TEST(a_failed_or_cancelled_memory_write_restores_the_bank)
{
    static const uint_least8_t data[] = {1, 2, 3};

    rig_start(&r, &lika_asc85_sc, NULL);
    fail_forever(LIKA_SIM_DROP_WRITE, 0x01);
    assert_status(rig_run(&r, lika_job_write_memory(&r.job, 0, data, 3)), LIKA_ERR_VERIFY);
    assert_string_equal(r.writes, "40=02 00=01 01=02 01=02 01=02 01=02 40=00");
    assert_true(r.job.done == 1 && r.job.device == LIKA_DEVICE_UNKNOWN);

    rig_start(&r, &lika_asc85_sc, NULL);
    assert_ok(lika_job_write_memory(&r.job, 0, data, 3));
    rig_until_write(&r, "01=02");
    lika_job_cancel(&r.job);
    assert_status(rig_finish(&r), LIKA_ERR_CANCELLED);
    assert_string_equal(r.writes, "40=02 00=01 01=02 40=00");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_maps_are_those_of_the_manuals),
        cmocka_unit_test(reads_with_and_without_sequential_access),
        cmocka_unit_test(what_the_map_forbids_never_starts),
        cmocka_unit_test(the_factorys_banks_are_never_written),
        cmocka_unit_test(the_cut_gray_example_as_raw_writes),
        cmocka_unit_test(the_smlas_example_as_raw_writes),
        cmocka_unit_test(an_unsaved_code_is_in_doubt_after_a_silence),
        cmocka_unit_test(a_turn_of_no_counts_gives_no_position),
        cmocka_unit_test(another_makers_registers),
        cmocka_unit_test(the_whole_memory_is_one_range),
        cmocka_unit_test(a_memory_write_is_waited_for),
        cmocka_unit_test(a_failed_or_cancelled_memory_write_restores_the_bank),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
