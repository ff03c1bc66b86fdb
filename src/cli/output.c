#include "cli/output.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

#include "formats/file-io.h"
#include "model/input-error.h"

gboolean oc_cli_export_format_from_name(const char *path, OcExportFormat *format, GError **error)
{
    static const struct {
        const char *ending;
        OcExportFormat format;
    } endings[] = {
        {".cuts.csv", OC_EXPORT_CUTS_CSV},
        {".csv", OC_EXPORT_PLACEMENTS_CSV},
        {".dxf", OC_EXPORT_DXF},
        {".xjdf", OC_EXPORT_XJDF},
    };
    g_autofree char *name = g_ascii_strdown(path, -1);
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
        if (g_str_has_suffix(name, endings[i].ending)) {
            *format = endings[i].format;
            return TRUE;
        }
    }
    return oc_refuse(error, OC_INPUT_ERROR_UNSUPPORTED,
                     _("The name must end in .csv, .cuts.csv, .dxf or .xjdf"));
}

OcExit oc_cli_write_plot(const OcPlan *plan, const char *path, const OcPageSetup *setup)
{
    g_autoptr(GError) error = NULL;
    OcPlotFormat format;
    if (!oc_plot_format_from_name(path, &format, &error))
        return oc_cli_fail(OC_EXIT_BAD_INPUT, error);
    g_autoptr(GBytes) plot = oc_plan_plot(plan, format, setup, &error);
    if (!plot ||
        !oc_file_write(path, g_bytes_get_data(plot, NULL), (gssize)g_bytes_get_size(plot), &error))
        return oc_cli_fail(OC_EXIT_FAILURE, error);
    return OC_EXIT_OK;
}

OcExit oc_cli_write_export(const OcPlan *plan, OcExportFormat format, const OcCutter *cutter,
                           const char *path)
{
    g_autoptr(GError) error = NULL;
    if (!oc_export_suits(plan, format, &error))
        return oc_cli_fail(OC_EXIT_BAD_INPUT, error);
    if (path)
        return oc_export_save(plan, format, cutter, path, &error)
                   ? OC_EXIT_OK
                   : oc_cli_fail(OC_EXIT_FAILURE, error);
    g_autofree char *text = oc_export_to_text(plan, format, cutter, &error);
    if (!text)
        return oc_cli_fail(OC_EXIT_FAILURE, error);
    fputs(text, stdout);
    return OC_EXIT_OK;
}
