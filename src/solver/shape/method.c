/* One sheet with trapezoids. The paper's strips come first. Then the one-sheet engine takes turns
 * on a short list of runs, which it searches deeply, and on a long one. What it proves holds only
 * for its list, so the bound that is posted comes from area alone. */
#include "solver/core/method.h"

#include "solver/core/fold.h"
#include "solver/shape/area-bound.h"
#include "solver/shape/strips.h"
#include "solver/sheet/engine.h"

#define FIRST_TURN_WORK 100000000
#define MOST_SEARCHES 3

typedef struct {
    OcRunsBreadth breadth;
    OcBoard *board;
    OcFold *fold;
    OcSheetEngine *engine; /* NULL before its first turn. */
    gboolean exhausted;
} Search;

typedef struct {
    const OcJob *job;
    OcSolverOptions options;
    OcBoard *board;
    gboolean impossible;
    Search searches[MOST_SEARCHES];
    int n_searches;
    guint turns; /* That have run their full length. */
} Shapes;

static gpointer create(const OcJob *job, const OcSolverOptions *options, OcBoard *board)
{
    Shapes *shapes = g_new(Shapes, 1);
    *shapes = (Shapes){.job = job, .options = *options, .board = board};
    shapes->searches[shapes->n_searches++] = (Search){.breadth = OC_RUNS_USUAL, .board = board};
    shapes->searches[shapes->n_searches++] = (Search){.breadth = OC_RUNS_MANY, .board = board};
    /* Pieces in their own boxes need no round for slanted cuts, which may pay. */
    if (job->cutting.stages > 1)
        shapes->searches[shapes->n_searches++] =
            (Search){.breadth = OC_RUNS_SINGLE, .board = board};
    shapes->options.memory_budget /= shapes->n_searches;

    gint64 began = g_get_monotonic_time();
    double bound = oc_sheet_area_bound(job);
    shapes->impossible = bound < 0;
    if (shapes->impossible) {
        oc_board_post_infeasible(board, NULL, 0);
        return shapes;
    }
    oc_board_post_bound(board, bound);
    OcLayout *layout = oc_lay_strips(job);
    if (layout)
        oc_board_post_layout(board, layout);
    oc_board_add_time(board, "strips", g_get_monotonic_time() - began);
    return shapes;
}

static void destroy(gpointer state)
{
    Shapes *shapes = state;
    for (int i = 0; i < shapes->n_searches; i++) {
        g_clear_pointer(&shapes->searches[i].engine, oc_sheet_engine_free);
        g_clear_pointer(&shapes->searches[i].fold, oc_fold_free);
    }
    g_free(shapes);
}

static void post_pattern(const OcPattern *pattern, gint64 value, gpointer data)
{
    Search *search = data;
    oc_board_post_layout(search->board, oc_fold_unfold(search->fold, pattern));
}

static void post_time(const char *phase, gint64 microseconds, gpointer data)
{
    oc_board_add_time(((Search *)data)->board, phase, microseconds);
}

static void take_turn(Shapes *shapes, Search *search, const OcPlan *best, OcMeter *meter)
{
    if (!search->engine) {
        gint64 began = g_get_monotonic_time();
        search->fold = oc_fold_sheet_of_runs(shapes->job, search->breadth);
        search->engine = oc_sheet_engine_new(oc_fold_problem(search->fold), &shapes->options);
        oc_board_add_time(shapes->board, "runs", g_get_monotonic_time() - began);
    }
    if (best->layouts->len > 0)
        oc_sheet_engine_set_floor(search->engine, oc_fold_value_of(search->fold, best));
    OcMeter turn;
    oc_meter_start_part(&turn, meter, (guint64)FIRST_TURN_WORK << MIN(shapes->turns, 6));
    OcSheetListener listener = {post_pattern, NULL, post_time, search};
    search->exhausted = oc_sheet_engine_run(search->engine, &turn, &listener);
}

static gboolean has_more_to_search(const Shapes *shapes)
{
    for (int i = 0; i < shapes->n_searches; i++) {
        if (!shapes->searches[i].exhausted)
            return TRUE;
    }
    return FALSE;
}

static gboolean run(gpointer state, OcMeter *meter)
{
    Shapes *shapes = state;
    do {
        g_autoptr(OcPlan) best = oc_board_plan(shapes->board);
        if (shapes->impossible || best->status == OC_STATUS_OPTIMAL || !has_more_to_search(shapes))
            return TRUE;
        Search *search = &shapes->searches[shapes->turns % shapes->n_searches];
        if (!search->exhausted)
            take_turn(shapes, search, best, meter);
        shapes->turns += oc_meter_running(meter);
    } while (oc_meter_running(meter));
    return FALSE;
}

const OcMethod *oc_shape_method(void)
{
    static const OcMethod method = {create, run, destroy};
    return &method;
}

static gboolean run_no_further(gpointer state, OcMeter *meter)
{
    return TRUE;
}

const OcMethod *oc_strips_method(void)
{
    static const OcMethod method = {create, run_no_further, destroy};
    return &method;
}
