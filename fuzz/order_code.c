/* The order-code parser. Input: the text. */
#include <lika/model.h>

#include <ctype.h>

#include "fuzz.h"

/* Letters and digits only, in upper case, with I as the 1 that it may be read as. */
static void squash(const char *text, char *squashed)
{
    for (; *text != '\0'; text++) {
        const int symbol = toupper((unsigned char)*text);

        if (isalnum(symbol)) {
            *squashed++ = (char)(symbol == 'I' ? '1' : symbol);
        }
    }
    *squashed = '\0';
}

/* Nothing is guessed: the text spells the model's family, interface and resolution, in order. */
static void check_spelled(const char *text, const lika_model *model)
{
    static const char *const fields[] = {"", "%5s%2s%*c%4s", "%5s%*4c%2s", "%4s%2s%*c%2s"};
    char *squashed = malloc(strlen(text) + 1);
    char name[sizeof model->name];
    char field[3][6] = {"", "", ""};
    const char *at = squashed;

    FUZZ_REQUIRE(squashed != NULL);
    squash(text, squashed);
    squash(model->name, name);
    FUZZ_REQUIRE(sscanf(name, fields[model->family], field[0], field[1], field[2]) >= 2);
    for (size_t i = 0; i < 3; i++) {
        at = strstr(at, field[i]);
        FUZZ_REQUIRE(at != NULL);
        at += strlen(field[i]);
    }
    free(squashed);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = calloc(size + 1, 1);
    lika_order_code code;
    lika_order_code lower;

    FUZZ_REQUIRE(text != NULL);
    for (size_t i = 0; i < size; i++) {
        text[i] = (char)data[i];
    }
    const lika_status status = lika_model_parse(text, &code);

    if (status == LIKA_OK) {
        FUZZ_REQUIRE(code.wrong == LIKA_FIELD_NONE && code.family == code.model->family);
        check_spelled(text, code.model);
    } else {
        FUZZ_REQUIRE(status == LIKA_ERR_ARGUMENT && code.model == NULL);
        FUZZ_REQUIRE((code.wrong == LIKA_FIELD_FAMILY) == (code.family == LIKA_FAMILY_OTHER));
        FUZZ_REQUIRE(code.wrong != LIKA_FIELD_NONE);
        FUZZ_REQUIRE(code.wrong_at + code.wrong_length <= strlen(text));
    }

    /* Neither the case nor the kind of separator matters. */
    for (char *at = text; *at != '\0'; at++) {
        *at = (char)(*at == '-' ? '_' : tolower((unsigned char)*at));
    }
    FUZZ_REQUIRE(lika_model_parse(text, &lower) == status && lower.model == code.model);
    FUZZ_REQUIRE(lower.supply == code.supply && lower.special == code.special);
    free(text);
    return 0;
}
