#include "app/help/examples.h"

#include <glib/gi18n-lib.h>

#include "model/language.h"

/* Examples are measured in inches, or in their round metric likeness. */
static OcLength measure(const OcJob *job, double inches)
{
    return (OcLength)(inches * (double)(job->unit == OC_UNIT_IN ? OC_INCH : 20 * OC_MM));
}

static OcStock *add_stock(OcJob *job, double width, double height)
{
    return oc_job_add_stock(job, measure(job, width), measure(job, height));
}

static OcPiece *add_piece(OcJob *job, const char *name, double width, double height, gint64 min)
{
    OcPiece *piece = oc_job_add_piece(job, measure(job, width), measure(job, height));
    piece->name = g_strdup(name);
    piece->min = min;
    return piece;
}

static void add_margins(OcJob *job)
{
    OcStock *stock = add_stock(job, 25, 16);
    OcLength trim = measure(job, 0.5);
    stock->trim = (OcTrim){trim, trim, trim, 3 * trim};
    stock->grain = OC_GRAIN_WIDTH;
    add_piece(job, _("Card"), 5, 7, 0)->grain = OC_GRAIN_HEIGHT;
    job->cutting.gutter = trim;
}

static void add_flaw(OcJob *job)
{
    OcRect flaw = {measure(job, 8), measure(job, 5), measure(job, 2), measure(job, 2)};
    OcStock *stock = add_stock(job, 25, 16);
    g_array_append_val(stock->defects, flaw);
    add_piece(job, _("Card"), 5, 7, 0);
}

static void add_bunting(OcJob *job)
{
    add_stock(job, 24, 15);
    OcPiece *pennant = add_piece(job, _("Pennant"), 6, 8, 7);
    pennant->shape = OC_SHAPE_TRAPEZOID;
    pennant->inset = pennant->width / 2;
    add_piece(job, _("Card"), 6, 7, 4);
}

OcJob *oc_example_job(OcExample example)
{
    OcJob *job = oc_job_new(oc_unit_for_locale(), OC_GOAL_SHEET);
    switch (example) {
    case OC_EXAMPLE_CARDS:
        add_stock(job, 35, 23);
        add_piece(job, _("Card"), 5, 7, 3);
        add_piece(job, _("Menu"), 8.5, 11, 4);
        break;
    case OC_EXAMPLE_PLAIN_GRID:
    case OC_EXAMPLE_TURNED_STRIP:
        add_stock(job, 35, 23);
        add_piece(job, NULL, 12, 9, 0)->turns =
            example == OC_EXAMPLE_PLAIN_GRID ? OC_TURNS_UPRIGHT : OC_TURNS_ANY;
        break;
    case OC_EXAMPLE_MARGINS:
        add_margins(job);
        break;
    case OC_EXAMPLE_FLAW:
        add_flaw(job);
        break;
    case OC_EXAMPLE_ORDER:
        job->goal = OC_GOAL_ORDER;
        add_stock(job, 25, 19);
        add_piece(job, _("Menu"), 8.5, 11, 2000);
        add_piece(job, _("Card"), 5, 7, 5000);
        break;
    case OC_EXAMPLE_BUNTING:
        add_bunting(job);
        break;
    case OC_EXAMPLE_ROLL:
        job->goal = OC_GOAL_ROLL;
        add_stock(job, 54, 0);
        add_piece(job, _("Banner"), 36, 18, 2);
        add_piece(job, _("Poster"), 18, 12, 3);
        break;
    }
    return job;
}
