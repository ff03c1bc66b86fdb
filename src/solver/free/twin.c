#include "solver/free/twin.h"

#include "model/validate.h"

struct OcTwin {
    OcSolver *solver; /* NULL when the changed job is not supported. */
    OcPlan *plan;
    OcBoard *board;
    gboolean keeps_cuts;
};

OcTwin *oc_twin_new(const OcJob *changed, const OcSolverOptions *options, OcBoard *board)
{
    OcTwin *twin = g_new(OcTwin, 1);
    g_autoptr(OcPlan) current = oc_board_plan(board);
    *twin = (OcTwin){NULL, oc_plan_new(changed), board, current->job->cutting.guillotine};
    if (oc_job_validate(changed, NULL, NULL))
        twin->solver = oc_solver_new(changed, options);
    return twin;
}

OcTwin *oc_twin_new_guillotine(const OcJob *job, const OcSolverOptions *options, OcBoard *board)
{
    g_autoptr(OcJob) changed = oc_job_copy(job);
    changed->cutting.guillotine = TRUE;
    changed->cutting.stages = 0;
    changed->cutting.simplicity = 0;
    for (guint i = 0; i < job->pieces->len; i++) {
        OcPiece *piece = oc_job_piece(changed, i);
        piece->split = (OcSplit){0};
        if (piece->shape != OC_SHAPE_OUTLINE)
            continue;
        piece->value = oc_piece_worth(piece, job->unit);
        piece->has_value = TRUE;
        piece->shape = OC_SHAPE_RECTANGLE;
        g_array_set_size(piece->rects, 0);
    }
    return oc_twin_new(changed, options, board);
}

void oc_twin_free(OcTwin *twin)
{
    g_clear_pointer(&twin->solver, oc_solver_free);
    oc_plan_unref(twin->plan);
    g_free(twin);
}

static void pass_on(const OcPlan *plan, gpointer data)
{
    OcTwin *twin = data;
    gboolean changed = plan->layouts != twin->plan->layouts;
    oc_plan_unref(twin->plan);
    twin->plan = oc_plan_ref(plan);
    if (!changed || (plan->status != OC_STATUS_FEASIBLE && plan->status != OC_STATUS_OPTIMAL))
        return;
    GPtrArray *layouts = g_ptr_array_new_with_free_func((GDestroyNotify)oc_layout_free);
    for (guint i = 0; i < plan->layouts->len; i++) {
        OcLayout *layout = oc_layout_copy(oc_plan_layout(plan, i));
        if (!twin->keeps_cuts)
            g_array_set_size(layout->cuts, 0);
        g_ptr_array_add(layouts, layout);
    }
    oc_board_post(twin->board, layouts);
}

void oc_twin_run(OcTwin *twin, guint64 work, OcMeter *meter)
{
    OcBudget budget = {.work = MAX(work, 1)};
    for (const OcMeter *outer = meter; outer; outer = outer->parent) {
        guint64 spent = outer->work;
        budget.work = MIN(budget.work, outer->work_limit > spent ? outer->work_limit - spent : 1);
        budget.cancel = outer->cancel;
        if (outer->deadline != G_MAXINT64)
            budget.seconds = MAX(outer->deadline - g_get_monotonic_time(), 1) * 1e-6;
    }
    g_autoptr(OcPlan) plan = oc_solver_run(twin->solver, &budget, pass_on, twin);
    pass_on(plan, twin);
    if (!oc_twin_is_decided(twin))
        oc_meter_spend(meter, budget.work);
}

const OcPlan *oc_twin_plan(const OcTwin *twin)
{
    return twin->plan;
}

gboolean oc_twin_is_decided(const OcTwin *twin)
{
    return twin->plan->status == OC_STATUS_OPTIMAL || twin->plan->status == OC_STATUS_INFEASIBLE ||
           oc_twin_is_finished(twin);
}

gboolean oc_twin_is_finished(const OcTwin *twin)
{
    return !twin->solver || oc_solver_is_finished(twin->solver);
}
