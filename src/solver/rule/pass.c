#include "solver/rule/pass.h"

OcSheetEngine *oc_minimums_engine_new(const OcProblem *problem, const OcSolverOptions *options)
{
    g_autoptr(OcProblem) bare = oc_problem_copy(problem);
    for (guint i = 0; i < bare->kinds->len; i++) {
        OcKind *kind = oc_problem_kind(bare, (int)i);
        kind->max = kind->min;
    }
    return oc_sheet_engine_new(bare, options);
}

static void halt(const OcPattern *pattern, gint64 value, gpointer meter)
{
    oc_meter_halt(meter);
}

const OcPattern *oc_minimums_find(OcSheetEngine *engine, OcMeter *meter)
{
    OcMeter part;
    oc_meter_start_part(&part, meter, G_MAXINT64);
    if (!oc_sheet_engine_best(engine))
        oc_sheet_engine_run(engine, &part, &(OcSheetListener){.pattern = halt, .data = &part});
    return oc_sheet_engine_best(engine);
}

OcPattern *oc_rule_lay(const OcRule *rule, const OcInstance *instance, const OcPattern *start,
                       OcMeter *meter)
{
    g_autoptr(OcRule) chosen = oc_rule_copy_or_shipped(rule);
    g_autoptr(OcGround) ground = oc_ground_new(instance, chosen);
    oc_meter_spend(meter, ground->work);
    g_autoptr(OcMachine) machine = oc_machine_new(ground, NULL);
    oc_machine_start_from(machine, start);
    return oc_machine_run(machine, chosen, meter) < 0 ? NULL : oc_machine_pattern(machine);
}
