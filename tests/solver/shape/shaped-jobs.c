#include "solver/shape/shaped-jobs.h"

#include "check/check.h"
#include "model/validate.h"

OcJob *shaped_job_new(int width, int height)
{
    OcJob *job = oc_job_new(OC_UNIT_MM, OC_GOAL_SHEET);
    oc_job_add_stock(job, width * OC_MM, height * OC_MM);
    return job;
}

OcPiece *shaped_job_add_rectangle(OcJob *job, int width, int height)
{
    return oc_job_add_piece(job, width * OC_MM, height * OC_MM);
}

OcPiece *shaped_job_add_trapezoid(OcJob *job, int width, int height, int top, int inset)
{
    OcPiece *piece = shaped_job_add_rectangle(job, width, height);
    piece->shape = OC_SHAPE_TRAPEZOID;
    piece->top = top * OC_MM;
    piece->inset = inset < 0 ? (piece->width - piece->top) / 2 : inset * OC_MM;
    return piece;
}

static gboolean one_in(GRand *rand, int count)
{
    return g_rand_int_range(rand, 0, count) == 0;
}

static OcPiece *add_random_shape(OcJob *job, GRand *rand, gboolean trapezoid)
{
    int width = g_rand_int_range(rand, 6, 50), height = g_rand_int_range(rand, 6, 50);
    if (job->pieces->len > 0 && one_in(rand, 3))
        height = (int)(oc_job_piece(job, 0)->height / OC_MM);
    if (!trapezoid)
        return shaped_job_add_rectangle(job, width, height);
    int top = one_in(rand, 3) ? 0 : g_rand_int_range(rand, 1, width);
    int insets[] = {-1, 0, width - top, g_rand_int_range(rand, 0, width - top + 1)};
    OcPiece *piece =
        shaped_job_add_trapezoid(job, width, height, top, insets[g_rand_int_range(rand, 0, 4)]);
    piece->mirror = g_rand_boolean(rand);
    return piece;
}

static void vary_piece(OcPiece *piece, GRand *rand, OcLength usual_bleed)
{
    if (one_in(rand, 3))
        piece->turns = g_rand_int_range(rand, 1, OC_TURNS_ANY + 1);
    else if (one_in(rand, 6))
        piece->grain = g_rand_int_range(rand, OC_GRAIN_WIDTH, OC_GRAIN_HEIGHT + 1);
    if (one_in(rand, 4))
        piece->min = g_rand_int_range(rand, 1, 4);
    if (one_in(rand, 2))
        piece->max = piece->min + g_rand_int_range(rand, 1, 6);
    piece->has_value = one_in(rand, 4);
    if (piece->has_value)
        piece->value = g_rand_int_range(rand, 0, 1000);
    piece->bleed = one_in(rand, 6) ? g_rand_int_range(rand, 0, 4) * OC_MM : usual_bleed;
}

OcJob *shaped_job_random(GRand *rand, ShapedFeatures features)
{
    int width = g_rand_int_range(rand, 60, 140);
    OcJob *job = shaped_job_new(width, g_rand_int_range(rand, 60, 140));
    OcStock *stock = oc_job_stock(job, 0);
    stock->grain = g_rand_int_range(rand, OC_GRAIN_NONE, OC_GRAIN_HEIGHT + 1);
    if (one_in(rand, 3))
        stock->trim = (OcTrim){OC_MM, 2 * OC_MM, 3 * OC_MM / 2, 0};
    if (one_in(rand, 2))
        job->cutting.gutter = g_rand_int_range(rand, 1, 8) * OC_MM / 2;
    if (features & SHAPED_STAGES_AND_FLAWS && one_in(rand, 3))
        job->cutting.stages = g_rand_int_range(rand, 1, 5);
    if (features & SHAPED_STAGES_AND_FLAWS && one_in(rand, 5)) {
        OcRect flaw = {g_rand_int_range(rand, 0, 50) * OC_MM, 25 * OC_MM, 5 * OC_MM, 3 * OC_MM};
        g_array_append_val(stock->defects, flaw);
    }

    OcLength usual_bleed = one_in(rand, 4) ? OC_MM : 0;
    for (int n = g_rand_int_range(rand, 1, 6); n > 0; n--) {
        gboolean trapezoid = features & SHAPED_TRAPEZOIDS && (n == 1 || !one_in(rand, 4));
        vary_piece(add_random_shape(job, rand, trapezoid), rand, usual_bleed);
    }
    g_autoptr(GError) error = NULL;
    oc_job_validate_with_path(job, &error);
    g_assert_no_error(error);
    return job;
}

OcPlan *shaped_job_solve(const OcJob *job, OcEngine engine, const OcRule *rule, guint64 work)
{
    g_autoptr(OcSolver) solver =
        oc_solver_new(job, &(OcSolverOptions){.engine = engine, .threads = 1, .rule = rule});
    OcPlan *plan = oc_solver_run(solver, &(OcBudget){.work = work}, NULL, NULL);
    g_autoptr(GError) error = NULL;
    oc_check_plan(plan, &error);
    g_assert_no_error(error);
    return plan;
}
