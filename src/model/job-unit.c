#include "model/job-unit.h"

/* How many of the second unit make one of the first. */
static double unit_ratio(OcUnit from, OcUnit to)
{
    return oc_length_in_unit(oc_unit_ticks(from), to);
}

/* Drops the binary noise of a conversion, so that converting back gives the figure as typed. */
static double tidy(double amount)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    double rounded = g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.12g", amount), NULL);
    return ABS(rounded - amount) <= 1e-15 * amount ? rounded : amount;
}

void oc_job_set_unit(OcJob *job, OcUnit unit)
{
    if (unit == job->unit)
        return;
    double ratio = unit_ratio(job->unit, unit);
    gboolean valued = oc_job_has_values(job), priced = oc_job_has_costs(job);
    for (guint i = 0; valued && i < job->pieces->len; i++) {
        OcPiece *piece = oc_job_piece(job, i);
        piece->value = oc_piece_worth(piece, job->unit);
        piece->has_value = TRUE;
    }
    for (guint i = 0; priced && i < job->stock->len; i++) {
        OcStock *stock = oc_job_stock(job, i);
        if (job->goal == OC_GOAL_ROLL) {
            stock->cost = tidy(stock->cost / ratio);
        } else if (job->goal == OC_GOAL_ORDER) {
            stock->cost = oc_stock_price(stock, job->unit);
            stock->has_cost = TRUE;
        }
    }
    /* With no prices a sheet costs its area, and a set-up is counted in the same coin. */
    if (!priced)
        job->cutting.setup_cost = tidy(job->cutting.setup_cost * ratio * ratio);
    job->unit = unit;
}

static double objective_ratio(const OcJob *job, OcUnit unit)
{
    double ratio = unit_ratio(job->unit, unit);
    if (job->goal == OC_GOAL_ROLL)
        return ratio;
    return (job->goal == OC_GOAL_SHEET ? oc_job_has_values(job) : oc_job_has_costs(job))
               ? 1
               : ratio * ratio;
}

OcPlan *oc_plan_in_unit(const OcPlan *plan, OcUnit unit)
{
    OcPlan *converted = oc_plan_copy(plan);
    oc_job_unref(converted->job);
    converted->job = oc_job_copy(plan->job);
    oc_job_set_unit(converted->job, unit);
    converted->objective = oc_plan_compute_objective(converted);
    converted->bound = plan->bound == plan->objective
                           ? converted->objective
                           : plan->bound * objective_ratio(plan->job, unit);
    return converted;
}
