#include "cli/shop-options.h"

#include <glib/gi18n-lib.h>

#include "cli/command.h"
#include "cli/flag-value.h"
#include "model/input-error.h"
#include "model/length-text.h"
#include "print/printer.h"

#define LEAST_PAPER_MM 140
#define MOST_PAPER_MM 1500

void oc_shop_flags_register_cutter(OcShopFlags *flags, GOptionContext *context)
{
    const GOptionEntry entries[] = {
        {"cutting-width", 0, 0, G_OPTION_ARG_STRING, &flags->cutting_width,
         N_("The longest cut that the knife makes"), N_("LENGTH")},
        {"table-depth", 0, 0, G_OPTION_ARG_STRING, &flags->table_depth,
         N_("The farthest gauge position"), N_("LENGTH")},
        {"nearest-gauge", 0, 0, G_OPTION_ARG_STRING, &flags->nearest_gauge,
         N_("The nearest gauge position"), N_("LENGTH")},
        {"clamp-opening", 0, 0, G_OPTION_ARG_STRING, &flags->clamp_opening,
         N_("The highest lift that goes under the clamp"), N_("LENGTH")},
        {"precision", 0, 0, G_OPTION_ARG_STRING, &flags->precision,
         N_("The step of the machine’s display (0.001 in or 0.01 mm)"), N_("LENGTH")},
        G_OPTION_ENTRY_NULL,
    };
    oc_cli_context_add_group(context, "cutter", _("The guillotine:"), entries);
}

void oc_shop_flags_register_paper(OcShopFlags *flags, GOptionContext *context)
{
    const GOptionEntry entries[] = {
        {"paper", 0, 0, G_OPTION_ARG_STRING, &flags->paper,
         N_("Page size of the drawing, such as A4 or Letter"), N_("SIZE")},
        G_OPTION_ENTRY_NULL,
    };
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
}

void oc_shop_flags_clear(OcShopFlags *flags)
{
    char *texts[] = {flags->cutting_width, flags->table_depth, flags->nearest_gauge,
                     flags->clamp_opening, flags->precision,   flags->paper};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
}

static gboolean read_paper(const char *text, OcUnit unit, OcPageSetup *setup, GError **error)
{
    OcLength width = 0, height = 0;
    if (!oc_size_parse(text, unit, &width, &height, error))
        return FALSE;
    if (MIN(width, height) < LEAST_PAPER_MM * OC_MM || MAX(width, height) > MOST_PAPER_MM * OC_MM)
        return oc_refuse(error, OC_INPUT_ERROR_LIMIT, _("A page’s sides are from %d to %d mm"),
                         LEAST_PAPER_MM, MOST_PAPER_MM);
    setup->width = oc_length_in_unit(width, OC_UNIT_PT);
    setup->height = oc_length_in_unit(height, OC_UNIT_PT);
    return TRUE;
}

gboolean oc_shop_flags_read(const OcShopFlags *flags, OcUnit unit, OcPageSetup *setup,
                            GError **error)
{
    OcPageSize paper = oc_paper_for_locale();
    *setup = (OcPageSetup){.width = paper.width, .height = paper.height};
    if (flags->paper && !read_paper(flags->paper, unit, setup, error))
        return oc_flag_blame("--paper", flags->paper, error);

    OcCutter *cutter = &setup->cutter;
    return oc_flag_length("--cutting-width", flags->cutting_width, unit, &cutter->cutting_width,
                          error) &&
           oc_flag_length("--table-depth", flags->table_depth, unit, &cutter->table_depth, error) &&
           oc_flag_length("--nearest-gauge", flags->nearest_gauge, unit, &cutter->nearest_gauge,
                          error) &&
           oc_flag_length("--clamp-opening", flags->clamp_opening, unit, &cutter->clamp_opening,
                          error) &&
           oc_flag_length("--precision", flags->precision, unit, &cutter->precision, error);
}
