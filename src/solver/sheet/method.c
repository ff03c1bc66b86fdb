/* One sheet on a guillotine: the engine, then an easier layout or the reasons why there is none. */
#include "solver/core/method.h"

#include "solver/core/fold.h"
#include "solver/sheet/engine.h"

typedef struct {
    const OcJob *job;
    const OcSolverOptions *options;
    OcBoard *board;
    OcFold *fold;
    OcSheetEngine *engine;
} Sheet;

static gpointer create(const OcJob *job, const OcSolverOptions *options, OcBoard *board)
{
    Sheet *sheet = g_new0(Sheet, 1);
    sheet->job = job;
    sheet->options = options;
    sheet->board = board;
    sheet->fold = oc_fold_sheet(job);
    sheet->engine = oc_sheet_engine_new(oc_fold_problem(sheet->fold), options);
    return sheet;
}

static void destroy(gpointer state)
{
    Sheet *sheet = state;
    oc_sheet_engine_free(sheet->engine);
    oc_fold_free(sheet->fold);
    g_free(sheet);
}

static void post_pattern(const OcPattern *pattern, gint64 value, gpointer data)
{
    Sheet *sheet = data;
    oc_board_post_layout(sheet->board, oc_fold_unfold(sheet->fold, pattern));
}

static void post_bound(gint64 bound, gpointer data)
{
    Sheet *sheet = data;
    if (oc_job_has_trapezoids(sheet->job))
        return;
    if (bound < 0)
        oc_board_post_infeasible(sheet->board, NULL, 0);
    else
        oc_board_post_bound(sheet->board, oc_fold_worth(sheet->fold, bound));
}

static void post_time(const char *phase, gint64 microseconds, gpointer data)
{
    oc_board_add_time(((Sheet *)data)->board, phase, microseconds);
}

static gboolean run(gpointer state, OcMeter *meter)
{
    Sheet *sheet = state;
    OcSheetListener listener = {post_pattern, post_bound, post_time, sheet};
    return oc_sheet_engine_run(sheet->engine, meter, &listener);
}

const OcMethod *oc_sheet_method(void)
{
    static const OcMethod method = {create, run, destroy};
    return &method;
}
