#include "app/cutlist/plan-worker.h"

#include <string.h>

typedef struct {
    const OcPlanWork *work;
    OcPlan *plan;
    guint layout;
    OcCutter cutter;
} Request;

struct OcPlanWorker {
    GObject *owner;
    Request latest;
    gboolean busy, overtaken;
};

static void free_request(gpointer data)
{
    Request *request = data;
    g_clear_pointer(&request->plan, oc_plan_unref);
    g_free(request);
}

static void free_worker(gpointer data)
{
    OcPlanWorker *worker = data;
    g_clear_pointer(&worker->latest.plan, oc_plan_unref);
}

static void release_worker(gpointer worker)
{
    g_rc_box_release_full(worker, free_worker);
}

static void lose_owner(gpointer worker, GObject *owner)
{
    ((OcPlanWorker *)worker)->owner = NULL;
    release_worker(worker);
}

OcPlanWorker *oc_plan_worker_new(GObject *owner, const OcPlanWork *work)
{
    OcPlanWorker *worker = g_rc_box_new0(OcPlanWorker);
    worker->owner = owner;
    worker->latest.work = work;
    g_object_weak_ref(owner, lose_owner, worker);
    return worker;
}

static void run(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Request *request = data;
    gpointer result = NULL;
    if (request->plan && request->layout < request->plan->layouts->len)
        result = request->work->work(request->plan, request->layout, &request->cutter);
    g_task_return_pointer(task, result, result ? request->work->free_result : NULL);
}

static void start(OcPlanWorker *worker);

static void on_done(GObject *source, GAsyncResult *result, gpointer data)
{
    OcPlanWorker *worker = data;
    worker->busy = FALSE;
    if (worker->owner && worker->overtaken)
        start(worker);
    else if (worker->owner)
        worker->latest.work->done(worker->owner, g_task_propagate_pointer(G_TASK(result), NULL));
    release_worker(worker);
}

static void start(OcPlanWorker *worker)
{
    Request *request = g_memdup2(&worker->latest, sizeof *request);
    if (request->plan)
        oc_plan_ref(request->plan);
    worker->busy = TRUE;
    worker->overtaken = FALSE;
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_done, g_rc_box_acquire(worker));
    g_task_set_task_data(task, request, free_request);
    g_task_run_in_thread(task, run);
}

gboolean oc_plan_worker_ask(OcPlanWorker *worker, const OcPlan *plan, guint layout,
                            const OcCutter *cutter)
{
    Request *latest = &worker->latest;
    OcCutter machine = cutter ? *cutter : (OcCutter){0};
    if (plan == latest->plan && layout == latest->layout &&
        memcmp(&machine, &latest->cutter, sizeof machine) == 0)
        return FALSE;
    OcPlan *kept = plan ? oc_plan_ref(plan) : NULL;
    g_clear_pointer(&latest->plan, oc_plan_unref);
    *latest = (Request){latest->work, kept, layout, machine};
    worker->overtaken = TRUE;
    if (!worker->busy)
        start(worker);
    return TRUE;
}
