#include "solver/rule/head-start.h"

#include "solver/sheet/minimums.h"

struct OcHeadStart {
    OcRecord record;
    OcSheetEngine *engine; /* NULL once the question is settled. */
};

OcHeadStart *oc_head_start_new(OcInstance *instance, const OcSolverOptions *options)
{
    OcHeadStart *start = g_new(OcHeadStart, 1);
    start->record = (OcRecord){.instance = instance,
                               .options = *options,
                               .best_value = -1,
                               .to_beat = -1,
                               .bound = G_MAXINT64};
    start->engine = oc_minimums_ask(&start->record);
    return start;
}

void oc_head_start_free(OcHeadStart *start)
{
    g_clear_pointer(&start->engine, oc_sheet_engine_free);
    g_clear_pointer(&start->record.best, g_array_unref);
    g_free(start);
}

const OcPattern *oc_head_start_find(OcHeadStart *start, OcMeter *meter)
{
    if (start->engine && !oc_minimums_advance(start->engine, &start->record, meter))
        g_clear_pointer(&start->engine, oc_sheet_engine_free);
    return start->record.best;
}

gboolean oc_head_start_is_impossible(const OcHeadStart *start)
{
    return start->record.bound < 0;
}
