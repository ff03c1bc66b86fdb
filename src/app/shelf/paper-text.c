#include "app/shelf/paper-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "model/input-error.h"
#include "model/job-limits.h"
#include "model/length-text.h"
#include "model/number-text.h"

#define MAX_WEIGHT 10000
#define MIN_THICKNESS (OC_MM / 100)
#define MAX_THICKNESS (50 * OC_MM)
#define GRAMS_IN_POUND 453.59237
#define SQUARE_METRES_IN_SQUARE_INCH 0.00064516

OcUnit oc_paper_thickness_unit(OcUnit unit)
{
    return unit == OC_UNIT_IN || unit == OC_UNIT_PT ? OC_UNIT_IN : OC_UNIT_MM;
}

static gboolean read_size(OcPaper *paper, const char *text, OcUnit unit, GError **error)
{
    OcLength width, height;
    if (!*text)
        return oc_refuse(error, OC_INPUT_ERROR_INVALID, _("A paper needs a size"));
    if (!oc_size_parse(text, unit, &width, &height, error))
        return FALSE;
    if (MIN(width, height) < OC_MIN_LENGTH || MAX(width, height) > OC_MAX_LENGTH)
        return oc_refuse(error, OC_INPUT_ERROR_LIMIT, _("Each side must be from 0.01 mm to 100 m"));
    paper->width = width;
    paper->height = height;
    return TRUE;
}

/* An American weight is that of a ream in the grade's basic size. Returns its square inches. */
static double basic_area(const char *grade)
{
    static const struct {
        const char *grade;
        double area;
    } grades[] = {{"bond", 17 * 22},      {"writing", 17 * 22},     {"text", 25 * 38},
                  {"book", 25 * 38},      {"offset", 25 * 38},      {"cover", 20 * 26},
                  {"index", 25.5 * 30.5}, {"bristol", 22.5 * 28.5}, {"tag", 24 * 36}};
    for (guint i = 0; i < G_N_ELEMENTS(grades); i++)
        if (g_ascii_strcasecmp(grade, grades[i].grade) == 0)
            return grades[i].area;
    return 0;
}

static gboolean read_weight(OcPaper *paper, const char *text, GError **error)
{
    g_auto(GStrv) parts = g_regex_split_simple("\\s*(?:(lbs?\\.?|#)|gsm$|g/m[2²]$|g$)\\s*", text,
                                               G_REGEX_CASELESS, 0);
    double weight = 0;
    if (*text && !oc_amount_parse(parts[0], &weight, error))
        return FALSE;
    if (g_strv_length(parts) > 2) {
        double area = basic_area(parts[2]);
        if (area == 0)
            return oc_refuse(error, OC_INPUT_ERROR_AMBIGUOUS,
                             /* Translators: leave the three examples in English. */
                             _("Pounds need the grade: 80 lb cover, 70 lb text or 24 lb bond"));
        weight = round(weight * GRAMS_IN_POUND /
                       (OC_PRICE_BY_REAM * area * SQUARE_METRES_IN_SQUARE_INCH));
    }
    if (weight > MAX_WEIGHT)
        return oc_refuse(error, OC_INPUT_ERROR_LIMIT, _("No paper is that heavy"));
    paper->weight = weight;
    return TRUE;
}

/* The trade's own units. The point of "12 pt cover" is not the printer's. */
static OcLength caliper_unit(const char *word)
{
    if (g_regex_match_simple("^(pts?\\.?|points?|mils?|thou)$", word, G_REGEX_CASELESS, 0))
        return OC_INCH / 1000;
    return g_regex_match_simple("^([µμu]m?|my|microns?)$", word, G_REGEX_CASELESS, 0) ? OC_MM / 1000
                                                                                      : 0;
}

static gboolean read_thickness(OcPaper *paper, const char *text, OcUnit unit, GError **error)
{
    OcLength thickness = 0;
    gsize figures = strspn(text, "0123456789., ");
    OcLength caliper = caliper_unit(text + figures);
    if (caliper) {
        g_autofree char *figure = g_strndup(text, figures);
        double amount;
        if (!oc_amount_parse(figure, &amount, error))
            return FALSE;
        thickness = llround(fmin(amount * (double)caliper, MAX_THICKNESS + 1));
    } else if (*text && !oc_length_parse(text, oc_paper_thickness_unit(unit), &thickness, error)) {
        return FALSE;
    }
    if (thickness > MAX_THICKNESS || (thickness > 0 && thickness < MIN_THICKNESS))
        return oc_refuse(
            error, OC_INPUT_ERROR_LIMIT,
            _("One sheet is not that thick or thin. Type it like 0.1 mm, 0.004 in or 12 pt"));
    paper->thickness = thickness;
    return TRUE;
}

static gboolean read_price(OcPaper *paper, const char *text, GError **error)
{
    double price = 0;
    if (*text && !oc_amount_parse(text, &price, error))
        return FALSE;
    if (price > OC_MAX_AMOUNT)
        return oc_refuse(error, OC_INPUT_ERROR_LIMIT, _("That price is too high"));
    paper->has_price = *text != '\0';
    paper->price = price;
    return TRUE;
}

static gboolean read_count(OcPaper *paper, const char *text, GError **error)
{
    gint64 count = OC_UNLIMITED;
    if (*text && !oc_quantity_parse(text, &count, error))
        return FALSE;
    if (*text && count > OC_MAX_QUANTITY)
        return oc_refuse(error, OC_INPUT_ERROR_LIMIT,
                         _("Too many to count. Leave it empty for no limit"));
    paper->count = count;
    return TRUE;
}

gboolean oc_paper_read_field(OcPaper *paper, OcPaperField field, const char *text, OcUnit unit,
                             GError **error)
{
    g_autofree char *bare = g_strstrip(g_strdup(text));
    switch (field) {
    case OC_PAPER_SIZE:
        return read_size(paper, bare, unit, error);
    case OC_PAPER_WEIGHT:
        return read_weight(paper, bare, error);
    case OC_PAPER_THICKNESS:
        return read_thickness(paper, bare, unit, error);
    case OC_PAPER_PRICE:
        return read_price(paper, bare, error);
    case OC_PAPER_COUNT:
        return read_count(paper, bare, error);
    default:
        g_free(paper->name);
        paper->name = *bare ? g_steal_pointer(&bare) : NULL;
        return TRUE;
    }
}

/* In decimals, and never in points, which would read back as the paper trade's. */
static char *format_thickness(OcLength thickness, OcUnit unit)
{
    gboolean round_in_inches = thickness % (OC_INCH / 10000) == 0;
    gboolean round_in_mm = thickness % (OC_MM / 1000) == 0;
    OcUnit shown = round_in_inches == round_in_mm ? oc_paper_thickness_unit(unit)
                   : round_in_inches              ? OC_UNIT_IN
                                                  : OC_UNIT_MM;
    g_autofree char *figure = oc_amount_format_editable(oc_length_in_unit(thickness, shown));
    return g_strjoin(" ", figure, oc_unit_symbol(shown), NULL);
}

char *oc_paper_write_field(const OcPaper *paper, OcPaperField field, OcUnit unit)
{
    switch (field) {
    case OC_PAPER_SIZE:
        return paper->width ? oc_size_format_editable(paper->width, paper->height, unit) : NULL;
    case OC_PAPER_WEIGHT:
        return paper->weight > 0 ? oc_amount_format_editable(paper->weight) : NULL;
    case OC_PAPER_THICKNESS:
        return paper->thickness ? format_thickness(paper->thickness, unit) : NULL;
    case OC_PAPER_PRICE:
        return paper->has_price ? oc_amount_format_editable(paper->price) : NULL;
    case OC_PAPER_COUNT:
        return paper->count == OC_UNLIMITED ? NULL
                                            : g_strdup_printf("%" G_GINT64_FORMAT, paper->count);
    default:
        return g_strdup(paper->name);
    }
}

char *oc_grain_describe(OcGrain grain, OcLength width, OcLength height, OcUnit unit)
{
    if (width == height)
        return g_strdup(grain == OC_GRAIN_WIDTH ? _("Grain along the width")
                                                : _("Grain along the height"));
    g_autofree char *side =
        oc_length_format(grain == OC_GRAIN_WIDTH ? width : height, unit, OC_FORMAT_UNIT);
    /* Translators: %s is the length of the side that the fibres run along. */
    return g_strdup_printf(_("Grain along %s"), side);
}

char *oc_price_format(double price)
{
    gboolean whole_cents = fabs(price * 100 - round(price * 100)) < 1e-9;
    return oc_amount_format(price, price >= 1 || whole_cents ? 2 : price >= 0.1 ? 3 : 4);
}

static char *describe_price(const OcPaper *paper)
{
    g_autofree char *price = oc_price_format(paper->price);
    /* Translators: %s is a price. */
    return g_strdup_printf(paper->basis == OC_PRICE_BY_SHEET  ? _("%s a sheet")
                           : paper->basis == OC_PRICE_BY_REAM ? _("%s a ream")
                                                              : _("%s a thousand"),
                           price);
}

/* Takes the fact. */
static void add_fact(GString *text, const char *separator, char *fact)
{
    g_string_append_printf(text, "%s%s", text->len ? separator : "", fact);
    g_free(fact);
}

char *oc_paper_describe(const OcPaper *paper, OcUnit unit)
{
    GString *sheet = g_string_new(NULL), *kind = g_string_new(NULL);
    g_autofree char *weight = oc_paper_write_field(paper, OC_PAPER_WEIGHT, unit);
    if (paper->name)
        add_fact(sheet, " · ", oc_size_format(paper->width, paper->height, unit, OC_FORMAT_UNIT));
    if (paper->grain != OC_GRAIN_NONE)
        add_fact(sheet, " · ", oc_grain_describe(paper->grain, paper->width, paper->height, unit));
    if (weight)
        add_fact(kind, " · ", g_strjoin(" ", weight, _("g/m²"), NULL));
    if (paper->thickness)
        add_fact(kind, " · ", format_thickness(paper->thickness, unit));
    if (paper->has_price)
        add_fact(kind, " · ", describe_price(paper));
    add_fact(sheet, "\n", g_string_free(kind, FALSE));
    return g_strchomp(g_string_free(sheet, FALSE));
}

char *oc_sheets_format(gint64 sheets)
{
    g_autofree char *figure = oc_quantity_format(sheets);
    return g_strdup_printf(ngettext("%s sheet", "%s sheets", (gulong)sheets), figure);
}
