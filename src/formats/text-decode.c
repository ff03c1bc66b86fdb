/* A byte-order mark decides first, then the NULs of UTF-16, then valid UTF-8. What is left is some
 * code page. uchardet errs on files as short as a piece list, so its answer is one candidate among
 * the usual ones, and the one that gives the fewest odd-looking words wins. */
#include "formats/text-decode.h"

#include <glib/gi18n-lib.h>
#include <uchardet.h>

#include "model/input-error.h"

#define SAMPLE_BYTES 65536
/* With so many bytes outside ASCII, uchardet has enough to go on. */
#define TELLING_BYTES 60

static const char *marked_encoding(const char *data, gsize length)
{
    static const struct {
        const char *mark;
        gsize length;
        const char *name;
    } marks[] = {
        {"\xEF\xBB\xBF", 3, "UTF-8"},    {"\xFF\xFE\0\0", 4, "UTF-32LE"},
        {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
        {"\xFE\xFF", 2, "UTF-16BE"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++)
        if (length >= marks[i].length && memcmp(data, marks[i].mark, marks[i].length) == 0)
            return marks[i].name;
    gsize nuls[2] = {0}, sample = MIN(length, SAMPLE_BYTES);
    for (gsize i = 0; i < sample; i++)
        nuls[i % 2] += data[i] == 0;
    for (int odd = 0; odd < 2; odd++)
        if (nuls[odd] > sample / 8 && nuls[odd] > 4 * nuls[!odd])
            return odd ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

static GUnicodeScript letter_script(gunichar character)
{
    GUnicodeScript script = g_unichar_get_script(character);
    gboolean kana = script == G_UNICODE_SCRIPT_HIRAGANA || script == G_UNICODE_SCRIPT_KATAKANA;
    return kana ? G_UNICODE_SCRIPT_HAN : script;
}

/* How unlikely a character outside ASCII is between its neighbours. */
static int oddness_of(gunichar before, gunichar character, gunichar after)
{
    gboolean follows_letter = g_unichar_isalpha(before), leads_letter = g_unichar_isalpha(after);
    gboolean half_width_kana = character >= 0xFF61 && character <= 0xFF9F;
    if (!g_unichar_isprint(character) || g_unichar_type(character) == G_UNICODE_PRIVATE_USE)
        return 4;
    if (half_width_kana || g_utf8_strchr("ƒˆ˜†‡‰‹›¤¦¨¬¯¶¸ÐÞ", -1, character))
        return 2;
    if (g_unichar_isspace(character) || g_utf8_strchr("’´–—·", -1, character))
        return 0;
    if (!g_unichar_isalpha(character))
        return 2 * (follows_letter && leads_letter) +
               !g_utf8_strchr("×¼½¾°€£²®™…“”„«»¿¡", -1, character);
    GUnicodeScript script = letter_script(character);
    if (script == G_UNICODE_SCRIPT_COMMON)
        return 0;
    int mixed = (before < 0x80 && follows_letter) + (after < 0x80 && leads_letter);
    int odd_case = g_unichar_isupper(character) && g_unichar_islower(before);
    if (script != G_UNICODE_SCRIPT_LATIN)
        return 2 * (mixed + odd_case) + (!follows_letter && !leads_letter);
    return 2 * odd_case + 2 * (before >= 0x80 && after >= 0x80);
}

/* G_MAXINT when the bytes are no text in that encoding. */
static int oddness_as(const char *data, gsize length, const char *encoding)
{
    gsize taken = 0; /* Asking for it lets the sample end inside a character. */
    g_autofree char *text = g_convert(data, (gssize)length, "UTF-8", encoding, &taken, NULL, NULL);
    if (!text || !g_utf8_validate(text, -1, NULL))
        return G_MAXINT;
    int oddness = 0;
    gunichar before = ' ';
    for (const char *next = text; *next; next = g_utf8_next_char(next)) {
        gunichar character = g_utf8_get_char(next);
        if (character >= 0x80)
            oddness += oddness_of(before, character, g_utf8_get_char(g_utf8_next_char(next)));
        before = character;
    }
    return oddness;
}

static char *ask_uchardet(const char *data, gsize length)
{
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, data, length);
    uchardet_data_end(detector);
    char *name = g_strdup(uchardet_get_charset(detector));
    uchardet_delete(detector);
    return name;
}

static void guess_code_page(const char *data, gsize length, OcEncoding *guess)
{
    /* A long file may begin with nothing but ASCII. */
    gsize start = 0, telling = 0;
    while (start < length && (guchar)data[start] < 0x80)
        start++;
    start -= MIN(start, SAMPLE_BYTES / 2);
    data += start;
    length = MIN(length - start, SAMPLE_BYTES);
    for (gsize i = 0; i < length; i++)
        telling += (guchar)data[i] >= 0x80;

    g_autofree char *detected = ask_uchardet(data, length);
    gboolean usable = *detected && !g_str_has_prefix(detected, "UTF");
    gboolean trusted = usable && telling >= TELLING_BYTES && !g_str_has_prefix(detected, "ISO");
    const char *const candidates[] = {
        trusted ? detected : NULL,
        "WINDOWS-1252",
        "WINDOWS-1250",
        "CP932",
        "WINDOWS-1251",
        "MACINTOSH",
        usable ? detected : NULL,
        "WINDOWS-1256",
        "GB18030",
        "CP850",
    };
    int least = G_MAXINT;
    for (gsize i = 0; i < G_N_ELEMENTS(candidates) && least > 0; i++) {
        int oddness = candidates[i] ? oddness_as(data, length, candidates[i]) : G_MAXINT;
        if (oddness < least) {
            least = oddness;
            g_strlcpy(guess->name, candidates[i], sizeof guess->name);
        }
    }
}

/* UTF-8 with a few bytes pasted in from elsewhere, which are taken as Latin-1. NULL when the stray
 * bytes outnumber the sound characters outside ASCII, as they do in a code page. */
static char *mend_utf8(const char *data, gsize length)
{
    g_autoptr(GString) text = g_string_sized_new(length);
    gssize balance = 0;
    for (const char *end = data + length, *stray = data; data < end; data = stray + 1) {
        g_utf8_validate_len(data, (gsize)(end - data), &stray);
        g_string_append_len(text, data, stray - data);
        for (; data < stray; data++)
            balance += (guchar)*data >= 0xC0;
        if (stray == end)
            break;
        g_string_append_unichar(text, (guchar)*stray);
        balance--;
    }
    return balance >= 0 ? g_string_free(g_steal_pointer(&text), FALSE) : NULL;
}

static guint line_at(const char *data, gsize offset)
{
    guint line = 1;
    for (gsize i = 0; i < offset; i++)
        line += data[i] == '\n';
    return line;
}

static char *convert(const char *data, gsize length, const char *encoding, GError **error)
{
    g_autoptr(GError) cause = NULL;
    gsize taken = 0, written = 0;
    g_autofree char *text = NULL;
    if (g_ascii_strcasecmp(encoding, "UTF-8") == 0) {
        const char *end = NULL;
        g_utf8_validate_len(data, length, &end);
        taken = written = (gsize)(end - data);
        text = g_strndup(data, written);
    } else {
        text = g_convert(data, (gssize)length, "UTF-8", encoding, &taken, &written, &cause);
    }
    g_autofree char *shown = oc_excerpt(encoding);
    if (g_error_matches(cause, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
        oc_refuse(error, OC_INPUT_ERROR_UNSUPPORTED, _("“%s” is not a known encoding."), shown);
    else if (!text || taken < length || !g_utf8_validate_len(text, written, NULL))
        oc_refuse(error, OC_INPUT_ERROR_INVALID, _("Line %u is not text in the encoding %s."),
                  line_at(data, taken), shown);
    else
        return g_steal_pointer(&text);
    return NULL;
}

char *oc_text_decode(const char *data, gsize length, const char *encoding, OcEncoding *used,
                     GError **error)
{
    OcEncoding found = {"UTF-8", FALSE};
    data = length ? data : "";
    const char *nul = memchr(data, 0, length);
    char *text = NULL;
    if (!encoding)
        encoding = marked_encoding(data, length);
    if (encoding) {
        g_strlcpy(found.name, encoding, sizeof found.name);
    } else if (nul) {
        oc_refuse(error, OC_INPUT_ERROR_UNSUPPORTED,
                  _("This is not a text file: line %u holds a zero byte."),
                  line_at(data, (gsize)(nul - data)));
        return NULL;
    } else if (!g_utf8_validate_len(data, length, NULL)) {
        found.guessed = TRUE;
        text = mend_utf8(data, length);
        if (!text)
            guess_code_page(data, length, &found);
    }
    if (used)
        *used = found;
    if (!text)
        text = convert(data, length, found.name, error);
    /* A file that was saved twice over can have two marks. */
    gsize marks = 0;
    while (text && strncmp(text + marks, "\xEF\xBB\xBF", 3) == 0)
        marks += 3;
    if (marks)
        memmove(text, text + marks, strlen(text + marks) + 1);
    return text;
}
