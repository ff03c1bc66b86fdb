/* The engine "rule": one pass of one rule, and no search. */
#include "solver/core/method.h"

#include "solver/core/fold.h"
#include "solver/rule/head-start.h"
#include "solver/rule/machine.h"
#include "solver/shape/area-bound.h"

typedef struct {
    const OcJob *job;
    const OcSolverOptions *options;
    OcBoard *board;
    OcFold *fold;
    OcInstance *instance;
    OcHeadStart *minimums; /* NULL until the rule has missed one. */
    gpointer explainer;    /* The default method's state, once they are known to be too many. */
    OcSolverOptions default_options;
} Pass;

static const OcMethod *default_method(const Pass *pass)
{
    return oc_method_for(pass->job, OC_ENGINE_AUTO);
}

static gpointer create(const OcJob *job, const OcSolverOptions *options, OcBoard *board)
{
    Pass *pass = g_new(Pass, 1);
    *pass = (Pass){.job = job, .options = options, .board = board, .fold = oc_fold_sheet(job)};
    pass->instance = oc_instance_new(oc_fold_problem(pass->fold));
    double bound = oc_sheet_area_bound(job);
    if (bound >= 0)
        oc_board_post_bound(board, bound);
    return pass;
}

static void destroy(gpointer state)
{
    Pass *pass = state;
    g_clear_pointer(&pass->explainer, default_method(pass)->destroy);
    g_clear_pointer(&pass->minimums, oc_head_start_free);
    oc_instance_free(pass->instance);
    oc_fold_free(pass->fold);
    g_free(pass);
}

/* FALSE when the layout misses a minimum. */
static gboolean lay(Pass *pass, const OcPattern *start, OcMeter *meter)
{
    gint64 began = g_get_monotonic_time();
    g_autoptr(OcRule) rule = oc_rule_copy_or_shipped(pass->options->rule);
    g_autoptr(OcGround) ground = oc_ground_new(pass->instance, rule);
    oc_meter_spend(meter, ground->work);
    g_autoptr(OcMachine) machine = oc_machine_new(ground, NULL);
    oc_machine_start_from(machine, start);
    gint64 value = oc_machine_run(machine, rule, meter);
    oc_board_add_time(pass->board, "rule", g_get_monotonic_time() - began);
    if (value < 0)
        return FALSE;
    g_autoptr(OcPattern) pattern = oc_machine_pattern(machine);
    oc_board_post_layout(pass->board, oc_fold_unfold(pass->fold, pattern));
    return TRUE;
}

static gboolean run(gpointer state, OcMeter *meter)
{
    Pass *pass = state;
    if (!pass->minimums) {
        if (lay(pass, NULL, meter) || !oc_meter_running(meter))
            return oc_meter_running(meter);
        pass->minimums = oc_head_start_new(pass->instance, pass->options);
    }
    const OcPattern *start = oc_head_start_find(pass->minimums, meter);
    if (start)
        return lay(pass, start, meter) && oc_meter_running(meter);
    if (!oc_head_start_is_impossible(pass->minimums))
        return FALSE;

    pass->default_options = *pass->options;
    pass->default_options.engine = OC_ENGINE_AUTO;
    if (!pass->explainer)
        pass->explainer =
            default_method(pass)->create(pass->job, &pass->default_options, pass->board);
    return default_method(pass)->run(pass->explainer, meter);
}

const OcMethod *oc_rule_method(void)
{
    static const OcMethod method = {create, run, destroy};
    return &method;
}
