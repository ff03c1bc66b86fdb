#include "store/job-index.h"

#include <glib/gi18n-lib.h>

#include "model/length-text.h"
#include "model/named-size.h"
#include "store/jobs.h"

#define SIZES_SHOWN 3

static gboolean ends_in_digit(const GString *text, gsize length)
{
    return length > 0 && g_ascii_isdigit(text->str[length - 1]);
}

static gsize without_spaces(const GString *text, gsize length)
{
    while (length > 0 && text->str[length - 1] == ' ')
        length--;
    return length;
}

/* Before a digit: closes up "5 x " and turns a decimal comma into a point. */
static void join_figures(GString *text)
{
    gsize end = without_spaces(text, text->len);
    if (end > 0 && text->str[end - 1] == 'x' && ends_in_digit(text, without_spaces(text, end - 1)))
        g_string_append_c(g_string_truncate(text, without_spaces(text, end - 1)), 'x');
    else if (end == text->len && end > 0 && text->str[end - 1] == ',' &&
             ends_in_digit(text, end - 1))
        text->str[end - 1] = '.';
}

static void append_folded(GString *folded, gunichar letter)
{
    if (g_unichar_type(letter) == G_UNICODE_NON_SPACING_MARK)
        return;
    if (letter == 0xd7) /* The multiplication sign. */
        letter = 'x';
    else if (letter == 0x2044) /* The slash in a fraction sign. */
        letter = '/';
    else if (g_unichar_isspace(letter))
        letter = ' ';
    else if (letter >= '0' && letter <= '9')
        join_figures(folded);
    g_string_append_unichar(folded, letter);
}

char *oc_index_fold(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    g_autofree char *caseless = g_utf8_casefold(valid, -1);
    GString *folded = g_string_new(NULL);
    for (const char *at = caseless; *at; at = g_utf8_next_char(at)) {
        gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
        gsize count =
            g_unichar_fully_decompose(g_utf8_get_char(at), TRUE, parts, G_N_ELEMENTS(parts));
        if (count > 1 && parts[1] == 0x2044 && ends_in_digit(folded, folded->len))
            g_string_append_c(folded, ' '); /* 8½ is 8 1/2. */
        for (gsize i = 0; i < count; i++)
            append_folded(folded, parts[i]);
    }
    return g_string_free(folded, FALSE);
}

GStrv oc_index_split(const char *search)
{
    g_autofree char *folded = oc_index_fold(search);
    return g_strsplit(folded, " ", -1);
}

gboolean oc_index_holds_all(const char *first, const char *second, char **words)
{
    for (; *words; words++)
        if (!strstr(first, *words) && !strstr(second, *words))
            return FALSE;
    return TRUE;
}

/* Either way round, as fractions and as decimals. A roll has no height. */
static void append_words(GString *words, const char *name, OcLength width, OcLength height,
                         OcUnit unit)
{
    const char *size_name = oc_size_name(width, height);
    g_string_append_printf(words, "%s | %s | ", name ? name : "", size_name ? size_name : "");
    for (int decimal = 0; decimal <= (unit == OC_UNIT_IN); decimal++) {
        OcFormatFlags flags = decimal ? OC_FORMAT_DECIMAL : OC_FORMAT_BARE;
        g_autofree char *across = oc_length_format(width, unit, flags);
        g_autofree char *down = oc_length_format(height, unit, flags);
        if (height > 0)
            g_string_append_printf(words, "%sx%sx", across, down);
        g_string_append_printf(words, "%s | ", across);
    }
}

char *oc_index_words(const OcJob *job)
{
    g_autoptr(GString) words = g_string_new(NULL);
    for (guint i = 0; job && i < job->stock->len; i++) {
        const OcStock *stock = oc_job_stock(job, i);
        append_words(words, stock->name, stock->width, stock->height, job->unit);
    }
    for (guint i = 0; job && i < job->pieces->len; i++) {
        const OcPiece *piece = oc_job_piece(job, i);
        append_words(words, piece->name, piece->width, piece->height, job->unit);
    }
    return oc_index_fold(words->str);
}

/* Stored as numbers, to be worded in whatever language the list is shown in: the unit, the number
 * of pieces, then the ticks of the first stock's sides and of the first few pieces'. */
char *oc_index_sizes(const OcJob *job)
{
    GString *sizes = g_string_new(NULL);
    if (!job || job->stock->len == 0 || job->pieces->len == 0)
        return g_string_free(sizes, FALSE);
    const char *sides = " %" G_GINT64_FORMAT " %" G_GINT64_FORMAT;
    g_string_append_printf(sizes, "%s %u", oc_unit_id(job->unit), job->pieces->len);
    g_string_append_printf(sizes, sides, oc_job_stock(job, 0)->width, oc_job_stock(job, 0)->height);
    for (guint i = 0; i < MIN(job->pieces->len, SIZES_SHOWN); i++)
        g_string_append_printf(sizes, sides, oc_job_piece(job, i)->width,
                               oc_job_piece(job, i)->height);
    return g_string_free(sizes, FALSE);
}

static gint64 number_at(char **fields, guint index)
{
    return g_ascii_strtoll(fields[index], NULL, 10);
}

char *oc_job_entry_describe(const OcJobEntry *entry)
{
    g_auto(GStrv) fields = g_strsplit(entry->sizes, " ", -1);
    guint count = g_strv_length(fields);
    OcUnit unit;
    if (count < 6 || !oc_unit_parse(fields[0], &unit))
        return g_strdup(_("Not filled in yet"));

    g_autoptr(GString) pieces = g_string_new(NULL);
    for (guint i = 4; i + 1 < count; i += 2) {
        g_autofree char *size =
            oc_size_format(number_at(fields, i), number_at(fields, i + 1), unit, OC_FORMAT_BARE);
        g_string_append_printf(pieces, "%s%s", pieces->len ? "; " : "", size);
    }
    if (number_at(fields, 1) > SIZES_SHOWN)
        g_string_append(pieces, "; …");

    OcLength width = number_at(fields, 2), height = number_at(fields, 3);
    g_autofree char *stock = height ? oc_size_format(width, height, unit, OC_FORMAT_UNIT)
                                    : oc_length_format(width, unit, OC_FORMAT_UNIT);
    /* Translators: the sizes of some pieces, then that of the sheet or the width of the roll. */
    return g_strdup_printf(height ? _("%s from %s") : _("%s from a roll of %s"), pieces->str,
                           stock);
}
