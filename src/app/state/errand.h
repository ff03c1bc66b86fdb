/* One go of the solver, on a worker. The solver lives on from one errand at a job to the next. */
#pragma once

#include "app/state/worker.h"
#include "solver/solver.h"

typedef struct {
    guint serial;     /* Comes back in the findings. */
    OcJob *job;       /* NULL only frees the solver. */
    guint question;   /* Errands with the same number share a solver. */
    GPtrArray *known; /* Of OcPlan: what is to be beaten, and not to be offered again. */
    const OcRule *rule;
    double seconds;
    gboolean or_other_mix; /* To be looked for when nothing better exists. */
} OcErrand;

typedef struct {
    guint serial;
    OcPlan *plan;
    gboolean is_last;   /* The errand is over, and the following are set. */
    gboolean finished;  /* Nothing better exists. */
    gboolean other_mix; /* The plan is not the best, but another mix of pieces. */
} OcFinding;

void oc_finding_free(OcFinding *finding);

/* For an OcWorkerType whose requests are OcErrand and whose results are OcFinding. */
typedef struct {
    OcSolver *solver;
    OcJob *job;
    guint question;
} OcErrandState;

void oc_errand_run(OcWorker *worker, gpointer state, gpointer request);
void oc_errand_clear_state(gpointer state);
void oc_errand_free(gpointer request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcFinding, oc_finding_free)
