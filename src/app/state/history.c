#include "app/state/history.h"

#include <math.h>

#include "app/state/likeness.h"

/* Every plan is saved with the job, so their number has an end. */
#define MAX_PLANS 50

OcHistory *oc_history_new(const OcJob *job)
{
    OcHistory *history = g_new0(OcHistory, 1);
    history->job = oc_job_ref(job);
    history->plans = g_ptr_array_new_with_free_func((GDestroyNotify)oc_plan_unref);
    return history;
}

void oc_history_free(OcHistory *history)
{
    oc_job_unref(history->job);
    g_ptr_array_unref(history->plans);
    g_free(history);
}

const OcPlan *oc_history_shown(const OcHistory *history)
{
    return history->plans->len > 0 ? history->plans->pdata[history->shown] : NULL;
}

static void put(OcHistory *history, guint index, OcPlan *plan)
{
    oc_plan_unref(history->plans->pdata[index]);
    history->plans->pdata[index] = plan;
}

void oc_history_move_to(OcHistory *history, const OcJob *job)
{
    OcJob *old = history->job;
    history->job = oc_job_ref(job);
    oc_job_unref(old);
    for (guint i = 0; i < history->plans->len; i++)
        put(history, i, oc_plan_for_job(history->plans->pdata[i], job));
}

static double gap(const OcPlan *plan)
{
    if (plan->status == OC_STATUS_UNKNOWN)
        return INFINITY;
    return plan->status == OC_STATUS_FEASIBLE ? fabs(plan->bound - plan->objective) : 0;
}

/* A solver that starts from a saved plan has to prove again what that plan already knows. */
static void keep_proof(OcPlan *plan, const OcPlan *known)
{
    if (plan->layouts->len > 0 && plan->objective == known->objective && gap(known) < gap(plan)) {
        plan->status = known->status;
        plan->bound = known->bound;
    }
}

/* The oldest plan that some other one beats; failing that, the second oldest. */
static guint find_least_missed(const OcHistory *history)
{
    for (guint i = 0; i < history->plans->len; i++)
        if (((const OcPlan *)history->plans->pdata[i])->status != OC_STATUS_OPTIMAL)
            return i;
    return 1;
}

gboolean oc_history_record(OcHistory *history, const OcPlan *plan, gboolean replace_last)
{
    GPtrArray *plans = history->plans;
    const OcPlan *shown = oc_history_shown(history);
    int known = oc_plans_find_alike(plans, plan);
    if (known >= 0) {
        history->shown = known;
        if (gap(plan) <= gap(plans->pdata[known]))
            put(history, known, oc_plan_for_job(plan, history->job));
        return FALSE;
    }
    if (shown != NULL && plan->layouts->len == 0)
        return FALSE;

    OcPlan *own = oc_plan_for_job(plan, history->job);
    for (guint i = 0; i < plans->len; i++)
        keep_proof(own, plans->pdata[i]);
    if (shown != NULL && (replace_last || shown->layouts->len == 0))
        g_ptr_array_remove_index(plans, plans->len - 1);
    else if (plans->len >= MAX_PLANS)
        g_ptr_array_remove_index(plans, find_least_missed(history));
    g_ptr_array_add(plans, own);
    history->shown = plans->len - 1;
    return TRUE;
}

static gpointer share_plan(gconstpointer plan, gpointer unused)
{
    return oc_plan_ref(plan);
}

GPtrArray *oc_history_copy_plans(const OcHistory *history)
{
    return g_ptr_array_copy(history->plans, share_plan, NULL);
}
