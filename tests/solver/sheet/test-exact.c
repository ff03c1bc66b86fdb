/* The one-sheet solver against brute force, on tiny jobs with every mix of features. */
#include "solver/sheet/brute-force.h"
#include "solver/solver.h"

#define JOBS_A_MIX 16

enum {
    MINIMUMS = 1 << 0,
    MAXIMUMS = 1 << 1,
    ROTATION = 1 << 2,
    GUTTER = 1 << 3,
    STAGES = 1 << 4,
    DEFECTS = 1 << 5,
    N_MIXES = 1 << 6,
};

static OcLength some_mm(GRand *random, int least, int most)
{
    return g_rand_int_range(random, least, most + 1) * OC_MM;
}

static gboolean one_in(GRand *random, int count)
{
    return g_rand_int_range(random, 0, count) == 0;
}

static void add_piece(OcJob *job, guint features, GRand *random)
{
    OcPiece *piece = oc_job_add_piece(job, some_mm(random, 1, 5), some_mm(random, 2, 5));
    if (features & MINIMUMS)
        piece->min = g_rand_int_range(random, 0, features & GUTTER ? 3 : 5);
    if ((features & MAXIMUMS) && !one_in(random, 4))
        piece->max = piece->min + g_rand_int_range(random, 0, 4);
    piece->turns = features & ROTATION ? OC_TURNS_ANY : OC_TURNS_UPRIGHT;
    if ((features & ROTATION) && one_in(random, 5))
        piece->grain = g_rand_boolean(random) ? OC_GRAIN_WIDTH : OC_GRAIN_HEIGHT;
    piece->bleed = (features & GUTTER) && one_in(random, 8) ? OC_MM : 0;
    piece->has_value = one_in(random, 3);
    piece->value = g_rand_int_range(random, 0, 200) / 10.0;
}

static OcJob *random_job(guint features, guint32 seed)
{
    GRand *random = g_rand_new_with_seed(seed);
    OcJob *job = oc_job_new(OC_UNIT_MM, OC_GOAL_SHEET);
    int side = features & GUTTER ? 12 : 10;
    OcStock *stock = oc_job_add_stock(job, some_mm(random, 6, side), some_mm(random, 6, side));
    stock->grain = OC_GRAIN_HEIGHT;
    if (one_in(random, 4))
        stock->trim = (OcTrim){some_mm(random, 0, 1), some_mm(random, 0, 1), some_mm(random, 0, 1),
                               some_mm(random, 0, 1)};
    for (int i = features & DEFECTS ? g_rand_int_range(random, 1, 4) : 0; i > 0; i--) {
        OcRect defect = {0, 0, some_mm(random, 1, 2), some_mm(random, 1, 2)};
        defect.x = some_mm(random, 0, (int)((stock->width - defect.width) / OC_MM));
        defect.y = some_mm(random, 0, (int)((stock->height - defect.height) / OC_MM));
        g_array_append_val(stock->defects, defect);
    }
    for (int i = g_rand_int_range(random, 0, 5) ? BRUTE_MOST_PIECES : 2; i > 0; i--)
        add_piece(job, features, random);
    job->cutting.gutter = features & GUTTER ? some_mm(random, 1, one_in(random, 3) ? 2 : 1) : 0;
    job->cutting.stages = features & STAGES ? g_rand_int_range(random, 1, 4) : 0;
    if ((features & STAGES) && one_in(random, 10))
        job->cutting.stages = 7;
    g_rand_free(random);
    return job;
}

static void assert_bound_is_true(const OcPlan *plan, gpointer data)
{
    const BruteAnswer *answer = data;
    if (plan->status == OC_STATUS_INFEASIBLE)
        g_assert_cmpfloat(answer->value, ==, -1);
    else
        g_assert_cmpfloat(plan->bound, >=, answer->value - 1e-9);
    if (plan->layouts->len)
        g_assert_cmpfloat(plan->objective, <=, answer->value + 1e-9);
}

static void assert_least_change(const OcPlan *plan, const BruteAnswer *answer)
{
    g_assert_cmpuint(plan->reasons->len, >, 0);
    gint64 lowered = 0;
    for (guint i = 0; i < plan->reasons->len; i++) {
        const OcReason *reason = &g_array_index(plan->reasons, OcReason, i);
        if (reason->kind != OC_REASON_LOWER_MINIMUM)
            continue;
        g_assert_true(reason->least);
        lowered += oc_job_piece(plan->job, reason->piece)->min - reason->count;
    }
    if (lowered > 0) /* Or else a piece that is wanted does not fit even alone. */
        g_assert_cmpint(lowered, ==, answer->shortfall);
}

static void assert_solved(const OcJob *job, OcEngine engine, const BruteAnswer *answer)
{
    g_autoptr(OcSolver) solver = oc_solver_new(job, &(OcSolverOptions){engine, .threads = 1});
    /* Short runs, so that the search is stopped and resumed in every state. */
    g_autoptr(OcPlan) plan = NULL;
    for (guint64 work = 20000; work < 1000000000; work += work / 2) {
        g_clear_pointer(&plan, oc_plan_unref);
        plan = oc_solver_run(solver, &(OcBudget){.work = work}, assert_bound_is_true,
                             (gpointer)answer);
        if (plan->status == OC_STATUS_OPTIMAL || oc_solver_is_finished(solver) ||
            engine == OC_ENGINE_PLACE)
            break;
    }
    if (engine == OC_ENGINE_PLACE)
        return;
    g_assert_cmpint(plan->status, ==, answer->value < 0 ? OC_STATUS_INFEASIBLE : OC_STATUS_OPTIMAL);
    if (answer->value >= 0) {
        g_assert_cmpfloat_with_epsilon(plan->objective, answer->value, 1e-9);
        g_assert_cmpfloat(plan->bound, ==, plan->objective);
    } else if (engine == OC_ENGINE_AUTO) {
        assert_least_change(plan, answer);
    }
}

static void test_mix(gconstpointer data)
{
    guint features = GPOINTER_TO_UINT(data);
    for (guint32 i = 0; i < (g_test_thorough() ? 30 * JOBS_A_MIX : JOBS_A_MIX); i++) {
        g_autoptr(OcJob) job = random_job(features, i * N_MIXES + features);
        BruteAnswer answer = brute_force(job);
        for (OcEngine engine = OC_ENGINE_AUTO; engine <= OC_ENGINE_SEARCH; engine++) {
            if (g_test_verbose())
                g_test_message("job %u, engine %d", i, engine);
            assert_solved(job, engine, &answer);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    static const char *const words[] = {"-min", "-max", "-turn", "-gutter", "-stages", "-defects"};
    for (guint features = 0; features < N_MIXES; features++) {
        g_autoptr(GString) path = g_string_new("/exact/sheet");
        for (guint bit = 0; bit < G_N_ELEMENTS(words); bit++)
            g_string_append(path, features >> bit & 1 ? words[bit] : "");
        g_test_add_data_func(path->str, GUINT_TO_POINTER(features), test_mix);
    }
    return g_test_run();
}
