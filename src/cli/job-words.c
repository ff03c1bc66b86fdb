#include "cli/job-words.h"

#include <glib/gi18n-lib.h>

#include "model/input-error.h"
#include "model/length-text.h"
#include "model/number-text.h"

/* Ends the text at the first mark, and returns what followed it, or NULL. */
static char *cut_at(char *text, char mark)
{
    char *found = text ? strchr(text, mark) : NULL;
    if (!found)
        return NULL;
    *found = '\0';
    return found + 1;
}

static gboolean read_quantity(const char *text, gint64 *quantity, GError **error)
{
    return !text || !*text || oc_quantity_parse(text, quantity, error);
}

/* Semicolons divide a list whose figures have decimal commas. */
static GStrv split_list(const char *word)
{
    return g_strsplit(word, strchr(word, ';') ? ";" : ",", -1);
}

static gboolean read_lengths(GStrv texts, OcUnit unit, OcLength *const *lengths, GError **error)
{
    for (guint i = 0; lengths[i]; i++) {
        if (!oc_length_parse(texts[i], unit, lengths[i], error))
            return FALSE;
    }
    return TRUE;
}

gboolean oc_stock_word_names_unit(const char *word, OcUnit *unit)
{
    g_autofree char *size = g_strndup(word, strcspn(word, ":@"));
    return oc_text_names_unit(size, unit);
}

gboolean oc_job_add_stock_word(OcJob *job, const char *word, GError **error)
{
    g_autofree char *size = g_strdup(word);
    const char *cost = cut_at(size, '@');
    const char *count = cut_at(size, ':');
    OcStock *stock = oc_job_add_stock(job, 0, 0);
    stock->has_cost = cost != NULL;
    return (job->goal == OC_GOAL_ROLL
                ? oc_length_parse(size, job->unit, &stock->width, error)
                : oc_size_parse(size, job->unit, &stock->width, &stock->height, error)) &&
           read_quantity(count, &stock->count, error) &&
           (!cost || oc_amount_parse(cost, &stock->cost, error));
}

gboolean oc_job_add_piece_word(OcJob *job, const char *word, GError **error)
{
    OcPiece *piece = oc_job_add_piece(job, 0, 0);
    const char *equals = strrchr(word, '=');
    if (equals && equals > word)
        piece->name = g_strndup(word, equals - word);
    g_autofree char *size = g_strdup(equals ? equals + 1 : word);
    char *min = cut_at(size, ':');
    const char *max = cut_at(min, ':');
    return oc_size_parse(size, job->unit, &piece->width, &piece->height, error) &&
           read_quantity(min, &piece->min, error) && read_quantity(max, &piece->max, error);
}

gboolean oc_job_add_defect_word(OcJob *job, const char *word, GError **error)
{
    g_auto(GStrv) fields = split_list(word);
    guint count = g_strv_length(fields);
    if (count != 3 && count != 4)
        return oc_refuse(error, OC_INPUT_ERROR_INVALID,
                         _("Give a flaw’s corner and size, such as 9,9,2x2"));
    OcRect flaw = {0};
    OcLength *const lengths[] = {&flaw.x, &flaw.y, count == 4 ? &flaw.width : NULL, &flaw.height,
                                 NULL};
    if (!read_lengths(fields, job->unit, lengths, error) ||
        (count == 3 && !oc_size_parse(fields[2], job->unit, &flaw.width, &flaw.height, error)))
        return FALSE;
    g_array_append_val(oc_job_stock(job, 0)->defects, flaw);
    return TRUE;
}

gboolean oc_job_set_trim_word(OcJob *job, const char *word, GError **error)
{
    g_auto(GStrv) fields = split_list(word);
    OcTrim trim = {0};
    if (g_strv_length(fields) == 4) {
        OcLength *const edges[] = {&trim.left, &trim.right, &trim.top, &trim.bottom, NULL};
        if (!read_lengths(fields, job->unit, edges, error))
            return FALSE;
    } else if (g_strv_length(fields) == 3) {
        return oc_refuse(error, OC_INPUT_ERROR_INVALID,
                         _("Give one length, or four: left, right, top and bottom"));
    } else if (oc_length_parse(word, job->unit, &trim.left, error)) {
        trim.right = trim.top = trim.bottom = trim.left;
    } else {
        return FALSE;
    }
    for (guint i = 0; i < job->stock->len; i++)
        oc_job_stock(job, i)->trim = trim;
    return TRUE;
}

gboolean oc_job_set_spoilage_word(OcJob *job, const char *word, GError **error)
{
    g_autofree char *flat = g_strdup(word);
    const char *percent = cut_at(flat, '+');
    job->spoilage = (OcSpoilage){0};
    if (!percent && strchr(flat, '%'))
        return oc_amount_parse(flat, &job->spoilage.percent, error);
    return oc_quantity_parse(flat, &job->spoilage.flat, error) &&
           (!percent || oc_amount_parse(percent, &job->spoilage.percent, error));
}
