#include "model/numeral.h"

#include <glib/gi18n-lib.h>
#include <langinfo.h>

#include "model/input-error.h"

#define MAX_FIGURE_BYTES 400
#define MAX_DIGITS G_GUINT64_CONSTANT(100000000000000000)

static char plain_sign(gunichar character)
{
    static const struct {
        const char *spellings;
        char plain;
    } signs[] = {
        {"″”“„", '"'}, {"′’‘´", '\''}, {"×✕✖*", 'x'}, {"−–—‐‑", '-'},
        {"⁄∕", '/'},   {"٫", '.'},     {"٬", ' '},
    };
    if (g_unichar_isspace(character))
        return ' ';
    if (character < 0x80 && character != '*')
        return g_ascii_tolower((char)character);
    if (g_unichar_isdigit(character))
        return (char)('0' + g_unichar_digit_value(character));
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
        if (g_utf8_strchr(signs[i].spellings, -1, character))
            return signs[i].plain;
    return 0;
}

static gboolean is_superscript(gunichar character)
{
    return character && g_utf8_strchr("⁰¹²³⁴⁵⁶⁷⁸⁹", -1, character);
}

static void append_folded(GString *folded, gunichar character, gunichar previous)
{
    char plain = plain_sign(character);
    if (plain) {
        g_string_append_c(folded, plain);
        return;
    }
    if (g_unichar_type(character) == G_UNICODE_FORMAT)
        return;
    /* Without the space, 8½ and 8¹⁄₂ would become 81/2. */
    if (g_utf8_strchr("¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞", -1, character) ||
        (is_superscript(character) && !is_superscript(previous)))
        g_string_append_c(folded, ' ');
    gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    gsize count = g_unichar_fully_decompose(character, TRUE, parts, G_N_ELEMENTS(parts));
    for (gsize i = 0; i < count; i++) {
        plain = plain_sign(parts[i]);
        if (!g_unichar_ismark(parts[i]))
            g_string_append_unichar(folded, plain ? (gunichar)plain : g_unichar_tolower(parts[i]));
    }
}

char *oc_fold_figure(const char *text)
{
    if (strnlen(text, MAX_FIGURE_BYTES) == MAX_FIGURE_BYTES || !g_utf8_validate(text, -1, NULL))
        return NULL;
    GString *folded = g_string_new(NULL);
    gunichar previous = 0;
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        append_folded(folded, character, previous);
        previous = character;
    }
    g_string_replace(folded, "''", "\"", 0);
    return g_strstrip(g_string_free(folded, FALSE));
}

static gsize count_digits(const char *text)
{
    return strspn(text, "0123456789");
}

/* Digits past the eighteenth are far below a tick and a double's precision. */
static void take_digits(const char **text, OcNumeral *numeral, gboolean decimals)
{
    for (; g_ascii_isdigit(**text); ++*text) {
        gboolean room = numeral->digits < MAX_DIGITS;
        if (room)
            numeral->digits = numeral->digits * 10 + (guint64)(**text - '0');
        numeral->exponent += !room - decimals;
    }
}

/* The length of the ",000,000" that follows a first group; India's groups of two count. */
static gsize measure_groups(const char *text, int *groups)
{
    const char *next = text, *end = text;
    for (int seen = 1; *next == *text; seen++) {
        gsize digits = count_digits(next + 1);
        if (digits != 3 && !(digits == 2 && *text == ','))
            break;
        next += 1 + digits;
        if (digits == 3 && *next != '/') {
            end = next;
            *groups = seen;
        }
    }
    return (gsize)(end - text);
}

static gboolean is_mark(char character)
{
    return character == '.' || character == ',';
}

static void take_exponent(const char **text, OcNumeral *numeral)
{
    const char *next = *text;
    if (*next++ != 'e')
        return;
    int sign = *next == '-' ? -1 : 1;
    next += *next == '-' || *next == '+';
    gsize digits = count_digits(next);
    if (digits == 0 || digits > 3)
        return;
    numeral->exponent += sign * (int)g_ascii_strtoll(next, NULL, 10);
    numeral->whole = FALSE;
    numeral->doubtful = 0;
    *text = next + digits;
}

gboolean oc_numeral_scan(const char **text, OcNumeral *numeral)
{
    const char *next = *text;
    gsize leading = count_digits(next);
    if (leading == 0 && !(is_mark(*next) && g_ascii_isdigit(next[1])))
        return FALSE;
    *numeral = (OcNumeral){.whole = TRUE};
    gboolean may_group = leading >= 1 && leading <= 3 && *next != '0';
    take_digits(&next, numeral, FALSE);

    char separator = 0;
    if (may_group && *next && strchr(".,' ", *next)) {
        int groups = 0;
        const char *end = next + measure_groups(next, &groups);
        gboolean decimals_follow = is_mark(*end) && *end != *next && g_ascii_isdigit(end[1]);
        if (groups == 1 && is_mark(*next) && !decimals_follow)
            numeral->doubtful = *next;
        else
            while (next < end) {
                separator = *next++;
                take_digits(&next, numeral, FALSE);
            }
    }
    if (is_mark(*next) && *next != separator) {
        next++;
        numeral->whole = FALSE;
        take_digits(&next, numeral, TRUE);
    }
    take_exponent(&next, numeral);
    *text = next;
    return TRUE;
}

char oc_decimal_mark_char(OcDecimalMark mark)
{
    if (mark == OC_MARK_LOCALE)
        return *nl_langinfo(RADIXCHAR) == ',' ? ',' : '.';
    if (mark == OC_MARK_UNKNOWN)
        return 0;
    return mark == OC_MARK_COMMA ? ',' : '.';
}

gboolean oc_numeral_refuse_doubt(const OcNumeral *numeral, GError **error)
{
    guint all = (guint)numeral->digits;
    g_autofree char *typed = g_strdup_printf("%u%c%03u", all / 1000, numeral->doubtful, all % 1000);
    g_autofree char *small = g_strconcat(typed, "0", NULL);
    for (char *last = strchr(small, 0) - 1; all % 10 == 0 && strchr("0.,", *last); last--) {
        gboolean was_mark = is_mark(*last);
        *last = 0;
        if (was_mark)
            break;
    }
    return oc_refuse(error, OC_INPUT_ERROR_AMBIGUOUS,
                     /* Translators: for example “1,200” … Write 1200 or 1,2. */
                     _("“%s” can be read in two ways. Write %u or %s."), typed, all, small);
}
