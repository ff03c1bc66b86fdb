#include "solver/sheet/engine.h"

#include "solver/sheet/place.h"
#include "solver/sheet/record.h"

struct OcSheetEngine {
    OcRecord record;
    guint64 trials;
};

OcSheetEngine *oc_sheet_engine_new(const OcProblem *problem, const OcSolverOptions *options)
{
    OcSheetEngine *engine = g_new0(OcSheetEngine, 1);
    engine->record = (OcRecord){.instance = oc_instance_new(problem),
                                .options = *options,
                                .best_value = -1,
                                .to_beat = -1,
                                .bound = G_MAXINT64};
    return engine;
}

void oc_sheet_engine_free(OcSheetEngine *engine)
{
    g_clear_pointer(&engine->record.best, g_array_unref);
    oc_instance_free(engine->record.instance);
    g_free(engine);
}

void oc_sheet_engine_set_floor(OcSheetEngine *engine, gint64 value)
{
    engine->record.to_beat = MAX(engine->record.to_beat, value);
}

gboolean oc_sheet_engine_run(OcSheetEngine *engine, OcMeter *meter, const OcSheetListener *listener)
{
    OcRecord *record = &engine->record;
    record->listener = listener;
    double density;
    oc_record_bound(record, oc_instance_area_bound(record->instance, &density));
    for (gboolean running = TRUE; running && !oc_record_is_proved(record);) {
        guint64 work = 0;
        oc_record_offer(record, oc_place_trial(record->instance, record->options.seed,
                                               engine->trials++, &work));
        running = oc_meter_spend(meter, work);
    }
    record->listener = NULL;
    return oc_record_is_proved(record);
}

const OcPattern *oc_sheet_engine_best(const OcSheetEngine *engine)
{
    return engine->record.best;
}

gint64 oc_sheet_engine_bound(const OcSheetEngine *engine)
{
    return engine->record.bound;
}

OcEstimate oc_sheet_engine_estimate(const OcProblem *problem, const OcSolverOptions *options,
                                    guint64 ticks)
{
    return (OcEstimate){.sizes = problem->kinds->len,
                        .memory_budget = options->memory_budget,
                        .threads = options->threads,
                        .vector_set = "portable"};
}
