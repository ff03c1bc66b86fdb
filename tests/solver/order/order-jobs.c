#include "solver/order/order-jobs.h"

#include "check/check.h"
#include "model/validate.h"

#define MOST_TINY_PIECES 6

OcStock *add_stock(OcJob *job, int width, int height, double cost)
{
    OcStock *stock = oc_job_add_stock(job, width * OC_MM, height * OC_MM);
    stock->has_cost = TRUE;
    stock->cost = cost;
    return stock;
}

OcPiece *add_piece(OcJob *job, int width, int height, gint64 quantity)
{
    OcPiece *piece = oc_job_add_piece(job, width * OC_MM, height * OC_MM);
    piece->min = quantity;
    return piece;
}

static int between(GRand *rand, int least, int most)
{
    return g_rand_int_range(rand, least, most + 1);
}

static gboolean one_in(GRand *rand, int count)
{
    return between(rand, 1, count) == 1;
}

static void add_tiny_stock(OcJob *job, GRand *rand)
{
    gboolean is_roll = job->goal == OC_GOAL_ROLL;
    int width = between(rand, 5, 9), height = is_roll ? 0 : between(rand, 5, 9);
    OcStock *stock = add_stock(job, width, height, between(rand, 0, 12) / 4.0);
    stock->grain = (OcGrain)between(rand, OC_GRAIN_NONE, OC_GRAIN_HEIGHT);
    stock->trim.left = one_in(rand, 5) * OC_MM;
    stock->trim.top = one_in(rand, 5) * OC_MM;
    stock->trim.bottom = one_in(rand, 5) * OC_MM;
    if (!is_roll && one_in(rand, 2))
        stock->count = between(rand, 0, 2);
    if (!is_roll && one_in(rand, 5)) {
        OcRect defect = {.width = OC_MM, .height = OC_MM};
        defect.x = between(rand, 0, width - 1) * OC_MM;
        defect.y = between(rand, 0, height - 1) * OC_MM;
        g_array_append_val(stock->defects, defect);
    }
}

OcJob *random_tiny_job(GRand *rand, OcGoal goal)
{
    OcJob *job = oc_job_new(OC_UNIT_MM, goal);
    for (int i = goal == OC_GOAL_ROLL ? 1 : between(rand, 1, 3); i > 0; i--)
        add_tiny_stock(job, rand);
    for (int left = between(rand, 2, MOST_TINY_PIECES); left > 0;) {
        int width = between(rand, 1, 5), height = between(rand, 2, 5);
        OcPiece *piece = add_piece(job, width, height, between(rand, 1, MIN(left, 3)));
        left -= (int)piece->min;
        piece->max = one_in(rand, 2) ? piece->min : OC_UNLIMITED;
        piece->turns = one_in(rand, 4) ? OC_TURNS_UPRIGHT : OC_TURNS_ANY;
        if (piece->turns == OC_TURNS_ANY && one_in(rand, 4))
            piece->grain = OC_GRAIN_WIDTH;
        piece->bleed = (width < 3 && height < 4 && one_in(rand, 4)) * OC_MM;
    }
    job->cutting.gutter = one_in(rand, 4) * OC_MM;
    job->cutting.stages = one_in(rand, 2) ? between(rand, 1, 3) : 0;
    return job;
}

OcJob *random_shop_job(GRand *rand, OcGoal goal, int sizes, int most)
{
    OcJob *job = oc_job_new(OC_UNIT_MM, goal);
    OcStock *stock = add_stock(job, 640, goal == OC_GOAL_ROLL ? 0 : 900, 0.62);
    stock->trim = (OcTrim){10 * OC_MM, 5 * OC_MM, 5 * OC_MM, 5 * OC_MM};
    if (goal == OC_GOAL_ORDER && one_in(rand, 2))
        add_stock(job, 450, 640, 0.3)->count = between(rand, 1, most);
    for (int i = 0; i < sizes; i++) {
        int width = between(rand, 55, 300), height = between(rand, 85, 420);
        OcPiece *piece = add_piece(job, width, height, between(rand, 1, most));
        piece->max = one_in(rand, 2) ? piece->min + piece->min / 10 : OC_UNLIMITED;
    }
    job->cutting.gutter = one_in(rand, 2) ? 3 * OC_MM : 0;
    return job;
}

OcPlan *solve_with(const OcJob *job, int threads, guint64 work)
{
    g_autoptr(GError) error = NULL;
    oc_job_validate_with_path(job, &error);
    g_assert_no_error(error);
    g_autoptr(OcSolver) solver = oc_solver_new(job, &(OcSolverOptions){.threads = threads});
    OcPlan *plan = oc_solver_run(solver, &(OcBudget){.work = work}, NULL, NULL);
    oc_check_plan(plan, &error);
    g_assert_no_error(error);
    return plan;
}

void assert_same_layouts(const OcPlan *plan, const OcPlan *other)
{
    g_assert_cmpuint(plan->layouts->len, ==, other->layouts->len);
    for (guint i = 0; i < plan->layouts->len; i++) {
        const OcLayout *first = oc_plan_layout(plan, i), *second = oc_plan_layout(other, i);
        g_assert_cmpint(first->repeat, ==, second->repeat);
        g_assert_cmpuint(first->placements->len, ==, second->placements->len);
        for (guint p = 0; p < first->placements->len; p++) {
            const OcPlacement *a = &g_array_index(first->placements, OcPlacement, p);
            const OcPlacement *b = &g_array_index(second->placements, OcPlacement, p);
            g_assert_cmpuint(a->piece, ==, b->piece);
            g_assert_cmpmem(&a->box, sizeof a->box, &b->box, sizeof b->box);
        }
    }
}
