#include "app/state/errand.h"

#include "app/state/likeness.h"

typedef struct {
    OcWorker *worker;
    guint serial;
} Reporter;

void oc_finding_free(OcFinding *finding)
{
    oc_plan_unref(finding->plan);
    g_free(finding);
}

void oc_errand_free(gpointer request)
{
    OcErrand *errand = request;
    g_clear_pointer(&errand->job, oc_job_unref);
    g_clear_pointer(&errand->known, g_ptr_array_unref);
    g_free(errand);
}

void oc_errand_clear_state(gpointer state)
{
    OcErrandState *self = state;
    g_clear_pointer(&self->solver, oc_solver_free);
    g_clear_pointer(&self->job, oc_job_unref);
}

static void start_solver(OcErrandState *self, const OcErrand *errand)
{
    self->job = oc_job_ref(errand->job);
    self->question = errand->question;
    self->solver = oc_solver_new(self->job, &(OcSolverOptions){.rule = errand->rule});
    for (guint i = 0; i < errand->known->len; i++) {
        const OcPlan *plan = errand->known->pdata[i];
        if (plan->layouts->len > 0)
            oc_solver_offer(self->solver, plan);
    }
}

static void report(const OcPlan *plan, gpointer data)
{
    const Reporter *reporter = data;
    OcFinding finding = {.serial = reporter->serial, .plan = oc_plan_ref(plan)};
    oc_worker_post(reporter->worker, g_memdup2(&finding, sizeof finding));
}

static OcPlan *find_other_mix(OcSolver *solver, const OcErrand *errand, const OcBudget *budget)
{
    OcPlan *mix;
    while ((mix = oc_solver_next_mix(solver, budget)) != NULL &&
           oc_plans_find_alike(errand->known, mix) >= 0)
        oc_plan_unref(mix);
    return mix;
}

void oc_errand_run(OcWorker *worker, gpointer state, gpointer request)
{
    OcErrandState *self = state;
    const OcErrand *errand = request;
    if (errand->job == NULL || errand->question != self->question)
        oc_errand_clear_state(self);
    if (errand->job == NULL)
        return;
    if (self->solver == NULL)
        start_solver(self, errand);

    OcBudget budget = {.seconds = errand->seconds, .cancel = oc_worker_cancelled(worker)};
    Reporter reporter = {worker, errand->serial};
    OcFinding last = {.serial = errand->serial, .is_last = TRUE};
    last.plan = oc_solver_run(self->solver, &budget, report, &reporter);
    gboolean is_known = oc_plans_find_alike(errand->known, last.plan) >= 0;
    if (is_known && last.plan->status == OC_STATUS_OPTIMAL &&
        !oc_solver_is_finished(self->solver)) {
        /* That run only made the proof; the next one looks for fewer cuts. */
        oc_plan_unref(last.plan);
        last.plan = oc_solver_run(self->solver, &budget, report, &reporter);
        is_known = oc_plans_find_alike(errand->known, last.plan) >= 0;
    }
    last.finished = oc_solver_is_finished(self->solver);

    if (errand->or_other_mix && is_known && last.finished && last.plan->layouts->len > 0) {
        OcPlan *mix = find_other_mix(self->solver, errand, &budget);
        last.other_mix = mix != NULL;
        if (mix != NULL) {
            oc_plan_unref(last.plan);
            last.plan = mix;
        }
    }
    oc_worker_post(worker, g_memdup2(&last, sizeof last));
}
