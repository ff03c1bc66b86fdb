#include "formats/export/writers.h"

#include <glib/gi18n-lib.h>

#include "formats/file-io.h"
#include "model/input-error.h"
#include "shop/labels.h"

char *oc_export_plain_name(const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name ? name : "", -1);
    GString *plain = g_string_new(NULL);
    for (const char *next = valid; *next; next = g_utf8_next_char(next)) {
        gunichar character = g_utf8_get_char(next);
        gboolean barred =
            g_unichar_iscntrl(character) || character == 0xFFFE || character == 0xFFFF;
        g_string_append_unichar(plain, barred ? ' ' : character);
    }
    return g_string_free(plain, FALSE);
}

char *oc_export_label(const OcJob *job, guint piece, guint part, guint parts)
{
    g_autofree char *name = oc_export_plain_name(oc_job_piece(job, piece)->name);
    g_autofree char *key = oc_piece_key(piece);
    GString *label = g_string_new(key);
    if (*name)
        g_string_append_printf(label, " %s", name);
    if (parts > 1)
        g_string_append_printf(label, " %u/%u", part, parts);
    return g_string_free(label, FALSE);
}

gboolean oc_export_suits(const OcPlan *plan, OcExportFormat format, GError **error)
{
    if (plan->layouts->len == 0)
        return oc_refuse(error, OC_INPUT_ERROR_INVALID, _("The plan has no layout to export."));
    if (!plan->job->cutting.guillotine &&
        (format == OC_EXPORT_CUTS_CSV || format == OC_EXPORT_XJDF))
        return oc_refuse(error, OC_INPUT_ERROR_UNSUPPORTED,
                         _("This format is for a guillotine. For a knife or plotter, export DXF or "
                           "the placements."));
    return TRUE;
}

char *oc_export_to_text(const OcPlan *plan, OcExportFormat format, const OcCutter *cutter,
                        GError **error)
{
    if (!oc_export_suits(plan, format, error))
        return NULL;
    if (format == OC_EXPORT_PLACEMENTS_CSV)
        return oc_placements_to_csv(plan);
    if (format == OC_EXPORT_DXF)
        return oc_plan_to_dxf(plan);
    char *text = format == OC_EXPORT_XJDF ? oc_plan_to_xjdf(plan) : oc_cuts_to_csv(plan, cutter);
    if (!text)
        oc_refuse(error, OC_INPUT_ERROR_INVALID,
                  _("The cuts of the plan do not free every piece."));
    return text;
}

gboolean oc_export_save(const OcPlan *plan, OcExportFormat format, const OcCutter *cutter,
                        const char *path, GError **error)
{
    g_autofree char *text = oc_export_to_text(plan, format, cutter, error);
    return text && oc_file_write(path, text, -1, error);
}
