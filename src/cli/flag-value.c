#include "cli/flag-value.h"

#include <glib/gi18n-lib.h>

#include "model/input-error.h"
#include "model/length-text.h"
#include "model/number-text.h"

gboolean oc_flag_blame(const char *flag, const char *text, GError **error)
{
    g_autofree char *shown = oc_excerpt(text);
    g_prefix_error(error, "%s %s: ", flag, shown);
    return FALSE;
}

static gboolean refuse_word(const char *flag, const char *text, const char *words, GError **error)
{
    oc_refuse(error, OC_INPUT_ERROR_INVALID, _("Give one of these: %s"), words);
    return oc_flag_blame(flag, text, error);
}

gboolean oc_flag_count(const char *flag, const char *text, gint64 least, gint64 most, gint64 *value,
                       GError **error)
{
    if (!text || g_ascii_string_to_signed(text, 10, least, most, value, NULL))
        return TRUE;
    g_autofree char *from = oc_quantity_format(least);
    g_autofree char *to = oc_quantity_format(most);
    oc_refuse(error, OC_INPUT_ERROR_INVALID, _("Give a whole number from %s to %s"), from, to);
    return oc_flag_blame(flag, text, error);
}

gboolean oc_flag_amount(const char *flag, const char *text, double *value, GError **error)
{
    return !text || oc_amount_parse(text, value, error) || oc_flag_blame(flag, text, error);
}

gboolean oc_flag_length(const char *flag, const char *text, OcUnit unit, OcLength *value,
                        GError **error)
{
    return !text || oc_length_parse(text, unit, value, error) || oc_flag_blame(flag, text, error);
}

gboolean oc_flag_unit(const char *flag, const char *text, OcUnit *value, GError **error)
{
    return !text || oc_unit_parse(text, value) || refuse_word(flag, text, "in, mm, cm, pt", error);
}

gboolean oc_flag_choice(const char *flag, const char *text, const char *const *words, int *value,
                        GError **error)
{
    if (!text)
        return TRUE;
    for (int i = 0; words[i]; i++) {
        if (g_ascii_strcasecmp(text, words[i]) == 0) {
            *value = i;
            return TRUE;
        }
    }
    g_autofree char *list = g_strjoinv(", ", (char **)words);
    return refuse_word(flag, text, list, error);
}
