/* Works something out from a plan on another thread. While it is busy, only the latest request is
 * kept, so a stream of better plans never queues up. */
#pragma once

#include "model/plan.h"
#include "shop/cutter.h"

typedef struct {
    gpointer (*work)(const OcPlan *plan, guint layout, const OcCutter *cutter);
    GDestroyNotify free_result;
    /* On the main loop, and only for the latest request. It takes the result, which is NULL for no
     * plan or no such layout. */
    void (*done)(gpointer owner, gpointer result);
} OcPlanWork;

typedef struct OcPlanWorker OcPlanWorker;

/* The work must be static. */
OcPlanWorker *oc_plan_worker_new(gpointer owner, const OcPlanWork *work);
void oc_plan_worker_free(OcPlanWorker *worker);

/* The plan and the cutter may be NULL. FALSE when that is just what was asked last. */
gboolean oc_plan_worker_ask(OcPlanWorker *worker, const OcPlan *plan, guint layout,
                            const OcCutter *cutter);
