/* Order codes. The text is matched against the catalogue's names, a field at a time:
 *
 *     SMA21-SCx-0001        ASC85-25-00-SCx        SMLA-I7-x-08
 *
 * Whatever is not a letter or a digit separates fields, and a separator may be left out. A
 * resolution must be written in full, because 005 could be the start of 0050. */
#include <lika/model.h>

/* Where the fields lie in a name. */
#define CODE_FAMILY_LETTERS 3U
#define CODE_ROTARY_BITS_AT 6U
#define CODE_ROTARY_TURNS_AT 9U
#define CODE_LINEAR_RESOLUTION_AT 10U
#define CODE_WHOLE_FIELD 4U

typedef struct code_parser {
    const char *at;          /* The next character. */
    const char *field;       /* Where the field being read began. */
    const lika_model *model; /* The first model that fits the fields read so far. */
    lika_order_code *code;
} code_parser;

/* A digit, a letter in upper case, or 0 for anything else. */
static int code_symbol(char c)
{
    if (c >= 'a' && c <= 'z') {
        return c - 'a' + 'A';
    }
    return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') ? c : 0;
}

static bool code_is_digit(int symbol)
{
    return symbol >= '0' && symbol <= '9';
}

/* Moves to the next field. Gives its first symbol, or 0 at the end of the text. */
static int code_next_field(code_parser *parser)
{
    while (*parser->at != '\0' && code_symbol(*parser->at) == 0) {
        parser->at++;
    }
    parser->field = parser->at;
    return code_symbol(*parser->at);
}

static void code_end_word(code_parser *parser)
{
    while (code_symbol(*parser->at) != 0) {
        parser->at++;
    }
}

/* Takes `word` from the text, up to `most` symbols or a hyphen. A label's I is often read as 1. */
static bool code_take_word(code_parser *parser, const char *word, unsigned most)
{
    const char *at = parser->at;

    for (; most != 0 && *word >= '0'; most--, word++, at++) {
        if (code_symbol(*at) != *word && !(*word == 'I' && *at == '1')) {
            return false;
        }
    }
    parser->at = at;
    return true;
}

/* Takes the field at `from` of any name that agrees with the present model's up to there. */
static bool code_take(code_parser *parser, unsigned from, unsigned most)
{
    const lika_model *model;

    for (size_t index = 0; (model = lika_model_at(index)) != NULL; index++) {
        unsigned same = 0;

        while (same < from && model->name[same] == parser->model->name[same]) {
            same++;
        }
        if (same == from && code_take_word(parser, &model->name[from], most)) {
            parser->model = model;
            return true;
        }
    }
    return false;
}

static bool code_take_interface(code_parser *parser)
{
    static const uint_least8_t interface_at[] = {
        [LIKA_FAMILY_SMA21] = 6, [LIKA_FAMILY_ASC85] = 12, [LIKA_FAMILY_SMLA] = 5};
    int after;

    if (!code_take(parser, interface_at[parser->model->family], 2)) {
        return false;
    }
    after = code_symbol(*parser->at);
    return after <= '9' || after == 'X';
}

static bool code_take_resolution(code_parser *parser)
{
    return code_take(parser, CODE_LINEAR_RESOLUTION_AT, CODE_WHOLE_FIELD) &&
           !code_is_digit(*parser->at);
}

/* The ASC85's 25-00. It has no other, so both parts may be left out. */
static bool code_take_rotary_resolution(code_parser *parser)
{
    for (unsigned from = CODE_ROTARY_BITS_AT; from <= CODE_ROTARY_TURNS_AT; from += 3U) {
        if (code_is_digit(code_next_field(parser)) && (!code_take(parser, from, CODE_WHOLE_FIELD) ||
                                                       (*parser->at > '0' && *parser->at <= '9'))) {
            return false;
        }
    }
    return *parser->at != '0';
}

/* The supply follows the interface, joined to it or not, or is left out. */
static bool code_take_supply(code_parser *parser)
{
    bool joined = code_symbol(*parser->at) != 0;
    int symbol = code_next_field(parser);
    bool alone = symbol != 0 && code_symbol(parser->at[1]) == 0;

    if (!alone && (!joined || symbol == '0')) {
        return true;
    }
    if (symbol == '1' ||
        ((symbol == '2' || symbol == '4') && parser->model->protocol != LIKA_PROTOCOL_PANASONIC)) {
        parser->code->supply = (uint_least8_t)(symbol - '0');
    } else if (symbol != 'X') {
        return !joined && parser->model->family != LIKA_FAMILY_SMLA;
    }
    parser->at++;
    return true;
}

/* An S and a number. A word that only starts with S is mechanical, unless a slash marks it. */
static bool code_take_special(code_parser *parser)
{
    uint32_t number = 0;

    while (code_is_digit(*++parser->at)) {
        if (number >= UINT32_C(100000000)) {
            return false;
        }
        number = number * 10U + (uint32_t)(*parser->at - '0');
    }
    if (number == 0) {
        return parser->field[-1] != '/';
    }
    parser->code->special = number;
    return true;
}

/* What follows the model: mechanical fields, and perhaps a special version. A second interface or
 * resolution, as in 06/07/08, names more than one model. */
static lika_code_field code_read_rest(code_parser *parser)
{
    int symbol;

    while ((symbol = code_next_field(parser)) != 0) {
        if (code_take_interface(parser)) {
            return LIKA_FIELD_INTERFACE;
        }
        parser->at = parser->field;
        if (parser->model->family != LIKA_FAMILY_ASC85 && code_take_resolution(parser)) {
            return LIKA_FIELD_RESOLUTION;
        }
        if (symbol == 'S' && !code_take_special(parser)) {
            return LIKA_FIELD_SPECIAL;
        }
        code_end_word(parser);
        parser->model = parser->code->model;
    }
    return LIKA_FIELD_NONE;
}

/* The ASC85 has mechanical fields before its interface. If none is one, the first word that does
 * not start with a digit is blamed. */
static bool code_find_interface(code_parser *parser)
{
    const char *blamed = parser->field;

    while (!code_take_interface(parser)) {
        code_end_word(parser);
        if (parser->model->family != LIKA_FAMILY_ASC85 || code_next_field(parser) == 0) {
            parser->field = blamed;
            return false;
        }
        if (code_is_digit(*blamed)) {
            blamed = parser->field;
        }
    }
    return true;
}

static bool code_take_family(code_parser *parser)
{
    code_parser ahead;

    if (code_next_field(parser) == 'L' && code_take_word(parser, "LIKA", CODE_WHOLE_FIELD)) {
        code_next_field(parser);
    }
    ahead = *parser;
    if (!code_take(&ahead, 0, CODE_FAMILY_LETTERS)) {
        return false;
    }
    code_next_field(&ahead);
    if (!code_take(&ahead, CODE_FAMILY_LETTERS, CODE_WHOLE_FIELD)) {
        return false;
    }
    parser->at = ahead.at;
    parser->model = ahead.model;
    /* Only the next field may be joined on: an SMLAX or an ASC850 is another product. */
    return code_symbol(*ahead.at) == 0 || code_take_interface(&ahead) ||
           (ahead.model->family == LIKA_FAMILY_ASC85 && *parser->at == '2');
}

static lika_code_field code_read(code_parser *parser)
{
    bool rotary;

    if (!code_take_family(parser)) {
        return LIKA_FIELD_FAMILY;
    }
    parser->code->family = (lika_family)parser->model->family;
    rotary = parser->model->family == LIKA_FAMILY_ASC85;
    if (rotary && !code_take_rotary_resolution(parser)) {
        return LIKA_FIELD_RESOLUTION;
    }
    code_next_field(parser);
    if (!code_find_interface(parser)) {
        return LIKA_FIELD_INTERFACE;
    }
    if (!code_take_supply(parser)) {
        return LIKA_FIELD_SUPPLY;
    }
    code_next_field(parser);
    if (!rotary && !code_take_resolution(parser)) {
        return LIKA_FIELD_RESOLUTION;
    }
    parser->code->model = parser->model;
    return code_read_rest(parser);
}

lika_status lika_model_parse(const char *text, lika_order_code *code)
{
    code_parser parser = {text, text, NULL, code};

    *code = (lika_order_code){.model = NULL};
    code->wrong = code_read(&parser);
    if (code->wrong == LIKA_FIELD_NONE) {
        return LIKA_OK;
    }
    parser.at = parser.field;
    code_end_word(&parser);
    code->model = NULL;
    code->wrong_at = (size_t)(parser.field - text);
    code->wrong_length = (size_t)(parser.at - parser.field);
    return LIKA_ERR_ARGUMENT;
}
