#include "formats/json/tree.h"

#include <glib/gi18n-lib.h>

#include "formats/file-limits.h"
#include "model/input-error.h"
#include "model/number-text.h"

typedef struct {
    char *next;
    const char *line_start;
    guint line;
    OcJson *values;
    guint count, room;
    GError **error;
} Parser;

static gboolean fail(Parser *parser, OcInputError code, const char *cause)
{
    guint column = 1;
    for (const char *byte = parser->line_start; byte < parser->next; byte++)
        column += (*byte & 0xC0) != 0x80;
    /* Translators: %s is a sentence that says what is wrong there. */
    return oc_refuse(parser->error, code, _("Line %u, column %u: %s"), parser->line, column, cause);
}

static gboolean fail_syntax(Parser *parser, const char *cause)
{
    return fail(parser, OC_INPUT_ERROR_INVALID,
                *parser->next ? cause : _("The file ends too soon."));
}

static char peek(Parser *parser)
{
    for (;; parser->next++) {
        char byte = *parser->next;
        if (byte == '\n' || (byte == '\r' && parser->next[1] != '\n')) {
            parser->line++;
            parser->line_start = parser->next + 1;
        } else if (byte != ' ' && byte != '\t' && byte != '\r') {
            return byte;
        }
    }
}

static gboolean take(Parser *parser, char wanted)
{
    gboolean found = peek(parser) == wanted;
    parser->next += found;
    return found;
}

/* The figure of a \uXXXX, or 0. */
static gunichar read_code_unit(const char *text)
{
    gunichar unit = 0;
    if (text[0] != '\\' || text[1] != 'u')
        return 0;
    for (int i = 2; i < 6; i++) {
        if (!g_ascii_isxdigit(text[i]))
            return 0;
        unit = unit * 16 + (gunichar)g_ascii_xdigit_value(text[i]);
    }
    return unit;
}

/* Returns 0 for a bad escape. */
static gunichar take_escape(Parser *parser)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = parser->next[1] ? strchr(letters, parser->next[1]) : NULL;
    gunichar character =
        letter ? (gunichar)meanings[letter - letters] : read_code_unit(parser->next);
    int length = letter ? 2 : 6;
    if (character >> 10 == 0xD800 >> 10) {
        gunichar low = read_code_unit(parser->next + length);
        if (low >> 10 == 0xDC00 >> 10)
            character = 0x10000 + ((character & 0x3FF) << 10) + (low & 0x3FF);
        length *= 2;
    }
    if (!character || !g_unichar_validate(character))
        return 0;
    parser->next += length;
    return character;
}

/* No escape is shorter than what it stands for, so the string is written over its own source. */
static gboolean parse_string(Parser *parser, const char **text)
{
    char *out = ++parser->next;
    *text = out;
    while (*parser->next != '"') {
        if (*parser->next == '\\') {
            gunichar character = take_escape(parser);
            if (!character)
                return fail_syntax(parser, _("This backslash starts no valid escape."));
            out += g_unichar_to_utf8(character, out);
        } else if ((guchar)*parser->next < ' ' && *parser->next != '\t') {
            return fail_syntax(parser, _("A closing quotation mark is missing."));
        } else {
            *out++ = *parser->next++;
        }
    }
    *out = 0;
    parser->next++;
    return TRUE;
}

static gboolean parse_scalar(Parser *parser, OcJson *value)
{
    static const char *const words[] = {"false", "true", "null"};
    if (*parser->next == '"') {
        value->type = OC_JSON_STRING;
        return parse_string(parser, &value->text);
    }
    if (g_ascii_isdigit(parser->next[*parser->next == '-'])) {
        const char *limit = parser->next + strspn(parser->next, "0123456789+-.eE");
        char *end = NULL;
        value->type = OC_JSON_NUMBER;
        value->number = g_ascii_strtod(parser->next, &end);
        if (end != limit)
            return fail_syntax(parser, _("This is not a number."));
        parser->next = end;
        return TRUE;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        if (strncmp(parser->next, words[i], strlen(words[i])) == 0) {
            value->type = *words[i] == 'n' ? OC_JSON_NULL : OC_JSON_BOOLEAN;
            value->number = (double)i;
            parser->next += strlen(words[i]);
            return TRUE;
        }
    return fail_syntax(parser, _("This is not JSON: a value was expected."));
}

static gboolean make_room(Parser *parser)
{
    if (parser->room == OC_MAX_JSON_VALUES) {
        g_autofree char *limit = oc_quantity_format(OC_MAX_JSON_VALUES);
        oc_refuse(parser->error, OC_INPUT_ERROR_LIMIT,
                  _("The file holds more than the limit of %s values."), limit);
        return FALSE;
    }
    parser->room = MIN(2 * parser->room + 256, OC_MAX_JSON_VALUES);
    OcJson *grown = g_try_renew(OcJson, parser->values, parser->room);
    if (grown)
        parser->values = grown;
    else
        oc_refuse(parser->error, OC_INPUT_ERROR_LIMIT,
                  _("There is not enough memory to read the file."));
    return grown != NULL;
}

static gboolean parse_key(Parser *parser, const char **key)
{
    if (peek(parser) != '"')
        return fail_syntax(parser, _("A field's name in quotation marks was expected."));
    return parse_string(parser, key) &&
           (take(parser, ':') || fail_syntax(parser, _("A colon was expected.")));
}

static gboolean parse_value(Parser *parser, const char *key, int depth)
{
    guint index = parser->count;
    char opening = peek(parser), closing = opening == '{' ? '}' : ']';
    if (index == parser->room && !make_room(parser))
        return FALSE;
    parser->values[parser->count++] = (OcJson){.key = key, .span = 1};
    if (opening != '{' && opening != '[')
        return parse_scalar(parser, &parser->values[index]);
    if (depth == OC_MAX_NESTING) {
        g_autofree char *cause =
            g_strdup_printf(_("The nesting passes the limit of %d levels."), OC_MAX_NESTING);
        return fail(parser, OC_INPUT_ERROR_LIMIT, cause);
    }
    parser->next++;
    /* A comma before the closing bracket, as editing by hand leaves it, does no harm. */
    while (!take(parser, closing)) {
        const char *member = NULL;
        if ((opening == '{' && !parse_key(parser, &member)) ||
            !parse_value(parser, member, depth + 1))
            return FALSE;
        if (!take(parser, ',') && peek(parser) != closing)
            return fail_syntax(parser, _("A comma or a closing bracket was expected."));
    }
    parser->values[index].type = opening == '{' ? OC_JSON_OBJECT : OC_JSON_ARRAY;
    parser->values[index].span = parser->count - index;
    return TRUE;
}

OcJson *oc_json_parse(char *text, GError **error)
{
    Parser parser = {.next = text, .line_start = text, .line = 1, .error = error};
    if (!peek(&parser))
        oc_refuse(error, OC_INPUT_ERROR_INVALID, _("The file is empty."));
    else if (parse_value(&parser, NULL, 0) &&
             (!peek(&parser) || fail_syntax(&parser, _("More text follows the end of the JSON."))))
        return parser.values;
    g_free(parser.values);
    return NULL;
}

const OcJson *oc_json_member(const OcJson *object, const char *key)
{
    if (!object || object->type != OC_JSON_OBJECT)
        return NULL;
    OC_JSON_FOREACH (member, object)
        if (strcmp(member->key, key) == 0)
            return member->type == OC_JSON_NULL ? NULL : member;
    return NULL;
}

guint oc_json_length(const OcJson *array)
{
    guint length = 0;
    OC_JSON_FOREACH (item, array)
        length++;
    return length;
}

char *oc_json_path(const OcJson *root, const OcJson *value)
{
    GString *path = g_string_new(NULL);
    for (const OcJson *step = root; step != value;) {
        guint index = 0;
        for (step++; step + step->span <= value; step += step->span)
            index++;
        g_autofree char *key = step->key ? oc_excerpt(step->key) : NULL;
        if (key)
            g_string_append_printf(path, "%s%s", path->len ? "." : "", key);
        else
            g_string_append_printf(path, "[%u]", index);
    }
    return g_string_free(path, FALSE);
}
