#include "solver/free/twin.h"

#include "model/validate.h"

struct OcTwin {
    OcSolver *solver; /* NULL when a guillotine does not support the copy. */
    OcPlan *plan;
    OcBoard *board;
    const OcSolverOptions *options;
    int runs;
    gboolean may_lead;
};

static gboolean needs_a_knife(const OcJob *job)
{
    for (guint i = 0; i < job->pieces->len; i++) {
        const OcPiece *piece = oc_job_piece(job, i);
        if (piece->shape == OC_SHAPE_OUTLINE || piece->split.allowed)
            return TRUE;
    }
    return FALSE;
}

static OcJob *job_for_a_guillotine(const OcJob *job)
{
    OcJob *copy = oc_job_copy(job);
    copy->cutting.guillotine = TRUE;
    copy->cutting.simplicity = 0;
    for (guint i = 0; i < job->pieces->len; i++) {
        OcPiece *piece = oc_job_piece(copy, i);
        piece->split = (OcSplit){0};
        if (piece->shape != OC_SHAPE_OUTLINE)
            continue;
        piece->value = oc_piece_worth(piece, job->unit);
        piece->has_value = TRUE;
        piece->shape = OC_SHAPE_RECTANGLE;
        g_array_set_size(piece->rects, 0);
    }
    return copy;
}

OcTwin *oc_twin_new(const OcJob *job, const OcSolverOptions *options, OcBoard *board)
{
    g_autoptr(OcJob) copy = job_for_a_guillotine(job);
    OcTwin *twin = g_new(OcTwin, 1);
    *twin = (OcTwin){NULL, oc_plan_new(copy), board, options,
                     .may_lead = job->goal == OC_GOAL_SHEET && !needs_a_knife(job)};
    if (oc_job_validate(copy, NULL, NULL))
        twin->solver = oc_solver_new(copy, options);
    return twin;
}

void oc_twin_free(OcTwin *twin)
{
    g_clear_pointer(&twin->solver, oc_solver_free);
    oc_plan_unref(twin->plan);
    g_free(twin);
}

gboolean oc_twin_is_decided(const OcTwin *twin)
{
    return !twin->solver || oc_solver_is_finished(twin->solver) ||
           twin->plan->status == OC_STATUS_OPTIMAL || twin->plan->status == OC_STATUS_INFEASIBLE;
}

static void pass_on(const OcPlan *plan, gpointer data)
{
    OcTwin *twin = data;
    gboolean is_news = plan->layouts->len > 0 &&
                       (twin->plan->layouts->len == 0 || plan->objective != twin->plan->objective);
    oc_plan_unref(twin->plan);
    twin->plan = oc_plan_ref(plan);
    if (!is_news)
        return;
    const GArray *placements = oc_plan_layout(plan, 0)->placements;
    OcLayout *layout = oc_layout_new(0, 1);
    g_array_append_vals(layout->placements, placements->data, placements->len);
    oc_board_post_layout(twin->board, layout);
}

/* With no work given, only the meter's clock ends the run. */
static void run(OcTwin *twin, guint64 work, OcMeter *meter)
{
    gint64 microseconds = MAX(meter->deadline - g_get_monotonic_time(), 1);
    OcBudget budget = {(double)microseconds / G_USEC_PER_SEC, work, meter->cancel};
    oc_plan_unref(oc_solver_run(twin->solver, &budget, pass_on, twin));
    twin->runs++;
    if (!oc_twin_is_decided(twin))
        oc_meter_spend(meter, work);
}

/* No knife plan may trail what the same sheet would get on a guillotine in the same time, so the
 * twin has one whole run. A pause changes the course of a search, so that run starts afresh when
 * little is lost by it. */
static void lead(OcTwin *twin, OcMeter *meter)
{
    twin->may_lead = FALSE;
    if (twin->runs == 1) {
        oc_solver_free(twin->solver);
        twin->solver = oc_solver_new(twin->plan->job, twin->options);
    }
    run(twin, meter->work_limit == G_MAXINT64 ? 0 : MAX(oc_meter_left(meter), 1), meter);
}

void oc_twin_run(OcTwin *twin, guint64 work, OcMeter *meter)
{
    if (twin->may_lead && twin->plan->layouts->len > 0)
        lead(twin, meter);
    else
        run(twin, MAX(MIN(work, oc_meter_left(meter)), 1), meter);
}

const OcPlan *oc_twin_plan(const OcTwin *twin)
{
    return twin->plan;
}
