/* Order codes as labels print them and people type them. */
#include <lika/model.h>

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "check.h"

static void check_good(const char *text, const lika_model *model, unsigned supply, uint32_t special)
{
    lika_order_code code;

    if (lika_model_parse(text, &code) != LIKA_OK || code.model != model || code.supply != supply ||
        code.special != special || code.family != model->family || code.wrong != LIKA_FIELD_NONE) {
        fail_msg("'%s' gave %s, supply %u, wrong field %d", text,
                 code.model != NULL ? code.model->name : "nothing", code.supply, (int)code.wrong);
    }
}

TEST(codes_are_read_as_people_write_them)
{
    static const struct {
        const char *text;
        const lika_model *model;
        unsigned supply;
        uint32_t special;
    } rows[] = {
        {"SMA21-SC1-0001", &lika_sma21_sc_0001, 1, 0},
        {"SMA21-SC4-0050-...", &lika_sma21_sc_0050, 4, 0},
        {"SMA21-G11-0005", &lika_sma21_g1_0005, 1, 0},
        {"SMA21-G1-0005", &lika_sma21_g1_0005, 0, 0},
        {"SMA21-G1-1-0010", &lika_sma21_g1_0010, 1, 0},
        {"sma21g10002", &lika_sma21_g1_0002, 0, 0},
        {"sma21g110002", &lika_sma21_g1_0002, 1, 0},
        {"SMA21-JPx-0002", &lika_sma21_jp_0002, 0, 0},
        {"  Lika SMA 21 BG 0010\r\n", &lika_sma21_bg_0010, 0, 0},
        {"lika_sma21_sc_0001", &lika_sma21_sc_0001, 0, 0},
        {"sma21_sc1_0001/S123", &lika_sma21_sc_0001, 1, 123},
        {"sma21_sc1_0001_s007", &lika_sma21_sc_0001, 1, 7},
        {"SMA21/GG1/0005/L010/S506A", &lika_sma21_gg_0005, 1, 506},
        {"SMA21-GG1-0005/S999999999", &lika_sma21_gg_0005, 1, 999999999},
        {"SMA21-GG1-0005-M0,5-SCREW-ST + MTA-A154", &lika_sma21_gg_0005, 1, 0},
        {"\xEF\xBB\xBFSMA21\xE2\x80\x93SC1\xE2\x80\x91"
         "0001\xC2\xA0",
         &lika_sma21_sc_0001, 1, 0},
        {"ASC85-25-00-SC1", &lika_asc85_sc, 1, 0},
        {"ASC85-25-00-...-SC1-...", &lika_asc85_sc, 1, 0},
        {"ASC85-\xE2\x80\xA6-SC2-\xE2\x80\xA6", &lika_asc85_sc, 2, 0},
        {"ASC85-25-00-50-SCREW-GG2-06-L020/S42", &lika_asc85_gg, 2, 42},
        {"ASC85-25-BG-2", &lika_asc85_bg, 2, 0},
        {"ASC85-BG-5", &lika_asc85_bg, 0, 0},
        {"ASC8525/BG-50", &lika_asc85_bg, 0, 0},
        {"asc85 sc", &lika_asc85_sc, 0, 0},
        {"asc85sc", &lika_asc85_sc, 0, 0},
        {"SMLA-GG-2-08-L7", &lika_smla_gg_08, 2, 0},
        {"SMLA-17-1-08", &lika_smla_i7_08, 1, 0},
        {"SMLA-BG2-06 MTLA-400-50", &lika_smla_bg_06, 2, 0},
        {"smla i7 07", &lika_smla_i7_07, 0, 0},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        check_good(rows[i].text, rows[i].model, rows[i].supply, rows[i].special);
    }
}

/* Copies a name with another separator and supply, in lower case. */
static void respell(const char *name, const char *separator, const char *supply, char *text)
{
    for (; *name != '\0'; name++) {
        if (*name == '-' || *name == 'x') {
            text += sprintf(text, "%s", *name == '-' ? separator : supply);
        } else {
            *text++ = (char)tolower((unsigned char)*name);
        }
    }
    *text = '\0';
}

TEST(every_model_is_found_in_every_spelling)
{
    static const char *const separators[] = {"-", "_", "/", " ", " - ", "\xE2\x88\x92", ""};
    static const char *const supplies[] = {"", "1", "2", "x", "4", "X"};

    for (size_t i = 0; lika_model_at(i) != NULL; i++) {
        const lika_model *model = lika_model_at(i);

        for (size_t k = 0; k < COUNT_OF(separators) * COUNT_OF(supplies); k++) {
            const size_t s = k % COUNT_OF(supplies);
            const unsigned supply = isdigit((unsigned char)supplies[s][0]) ? (unsigned)s : 0;
            char text[64];

            respell(model->name, separators[k / COUNT_OF(supplies)], supplies[s], text);
            check_good(text, model, model->protocol == LIKA_PROTOCOL_PANASONIC ? 1 : supply, 0);
        }
    }
}

TEST(the_wrong_field_is_named_and_located)
{
    /* Brackets mark the text to blame, and are taken out before parsing. */
    static const struct {
        const char *marked;
        lika_code_field field;
        lika_family family;
    } rows[] = {
        {"[]", LIKA_FIELD_FAMILY, LIKA_FAMILY_OTHER},
        {" - []", LIKA_FIELD_FAMILY, LIKA_FAMILY_OTHER},
        {"lika []", LIKA_FIELD_FAMILY, LIKA_FAMILY_OTHER},
        {"[LMA21]-SC1-0001", LIKA_FIELD_FAMILY, LIKA_FAMILY_OTHER},
        {"[SMA2]-SC1-0001", LIKA_FIELD_FAMILY, LIKA_FAMILY_OTHER},
        {"[SMA212]-SC1-0001", LIKA_FIELD_FAMILY, LIKA_FAMILY_OTHER},
        {"[SMLAX]-GG-1-08", LIKA_FIELD_FAMILY, LIKA_FAMILY_OTHER},
        {"[ASC85X]-SC1", LIKA_FIELD_FAMILY, LIKA_FAMILY_OTHER},
        {"[ASC850]-SC1", LIKA_FIELD_FAMILY, LIKA_FAMILY_OTHER},
        {"SMA21[]", LIKA_FIELD_INTERFACE, LIKA_FAMILY_SMA21},
        {"SMA21-[I71]-0001", LIKA_FIELD_INTERFACE, LIKA_FAMILY_SMA21},
        {"SMA21-[G]-1-0001", LIKA_FIELD_INTERFACE, LIKA_FAMILY_SMA21},
        {"SMA21-[SCA]-0001", LIKA_FIELD_INTERFACE, LIKA_FAMILY_SMA21},
        {"SMA21-[xxx]-0001", LIKA_FIELD_INTERFACE, LIKA_FAMILY_SMA21},
        {"SMA21-[0001]-SC1", LIKA_FIELD_INTERFACE, LIKA_FAMILY_SMA21},
        {"SMA21-SC1-0001 or SMA21-[GG1]-0001", LIKA_FIELD_INTERFACE, LIKA_FAMILY_SMA21},
        {"SMLA-[SC]-1-08", LIKA_FIELD_INTERFACE, LIKA_FAMILY_SMLA},
        {"ASC85-25-00[]", LIKA_FIELD_INTERFACE, LIKA_FAMILY_ASC85},
        {"ASC85-25-00-[JP1]-L010", LIKA_FIELD_INTERFACE, LIKA_FAMILY_ASC85},
        {"ASC85-25-00-50-[JP1]-L010", LIKA_FIELD_INTERFACE, LIKA_FAMILY_ASC85},
        {"ASC85-BG/[GG]", LIKA_FIELD_INTERFACE, LIKA_FAMILY_ASC85},
        {"SMA21-SC[9]-0001", LIKA_FIELD_SUPPLY, LIKA_FAMILY_SMA21},
        {"SMA21-SC[0]-0001", LIKA_FIELD_SUPPLY, LIKA_FAMILY_SMA21},
        {"SMA21-JP[4]-0001", LIKA_FIELD_SUPPLY, LIKA_FAMILY_SMA21},
        {"ASC85-SC[7]", LIKA_FIELD_SUPPLY, LIKA_FAMILY_ASC85},
        {"SMLA-GG-[3]-08", LIKA_FIELD_SUPPLY, LIKA_FAMILY_SMLA},
        {"SMA21-SC1[]", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_SMA21},
        {"SMA21-SC-1[]", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_SMA21},
        {"SMA21-SC-[5]", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_SMA21},
        {"SMA21-SC1-[005]", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_SMA21},
        {"SMA21-SC1-[0003]", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_SMA21},
        {"SMA21-SC1-[00010]", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_SMA21},
        {"SMA21-SC1-[L010]-0001", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_SMA21},
        {"SMA21-BG/[GG]-0001", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_SMA21},
        {"SMLA-GG-1-[09]", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_SMLA},
        {"SMLA-GG-1-06/[07]/08", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_SMLA},
        {"ASC85-[20]-00-SC1", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_ASC85},
        {"ASC85-[256]-00-SC1", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_ASC85},
        {"ASC85-25-[12]-SC1", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_ASC85},
        {"ASC85-25-[001]-SC1", LIKA_FIELD_RESOLUTION, LIKA_FAMILY_ASC85},
        {"SMA21-SC1-0001/[S]", LIKA_FIELD_SPECIAL, LIKA_FAMILY_SMA21},
        {"SMA21-SC1-0001/[S000]", LIKA_FIELD_SPECIAL, LIKA_FAMILY_SMA21},
        {"SMA21-SC1-0001/[S4294967297]", LIKA_FIELD_SPECIAL, LIKA_FAMILY_SMA21},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *marked = rows[i].marked;
        const size_t at = strcspn(marked, "[");
        const size_t length = strcspn(&marked[at + 1], "]");
        lika_order_code code;
        char text[64];

        (void)snprintf(text, sizeof text, "%.*s%.*s%s", (int)at, marked, (int)length,
                       &marked[at + 1], &marked[at + length + 2]);
        if (lika_model_parse(text, &code) != LIKA_ERR_ARGUMENT || code.model != NULL ||
            code.wrong != rows[i].field || code.family != rows[i].family || code.wrong_at != at ||
            code.wrong_length != length) {
            fail_msg("'%s' blames field %d at %zu+%zu", marked, (int)code.wrong, code.wrong_at,
                     code.wrong_length);
        }
    }
}

TEST(a_code_cut_short_or_missing_a_character_is_never_another_model)
{
    for (size_t i = 0; lika_model_at(i) != NULL; i++) {
        const lika_model *model = lika_model_at(i);
        char whole[32];

        respell(model->name, "-", "2", whole);
        for (size_t at = 0; whole[at] != '\0'; at++) {
            for (int keep_rest = 0; keep_rest <= 1; keep_rest++) {
                lika_order_code code;
                char text[64];

                (void)snprintf(text, sizeof text, "%.*s%s", (int)at, whole,
                               keep_rest ? &whole[at + 1] : "");
                if (lika_model_parse(text, &code) == LIKA_OK && code.model != model) {
                    fail_msg("'%s' was taken for %s", text, code.model->name);
                }
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(codes_are_read_as_people_write_them),
        cmocka_unit_test(every_model_is_found_in_every_spelling),
        cmocka_unit_test(the_wrong_field_is_named_and_located),
        cmocka_unit_test(a_code_cut_short_or_missing_a_character_is_never_another_model),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
