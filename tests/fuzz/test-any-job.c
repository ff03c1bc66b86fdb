/* Random jobs of every mix of features are too large for a brute force, but the engines can check
 * each other: what is proved of a job must hold for the plans of every stricter one. */
#include <math.h>

#include "formats/job-file.h"
#include "fuzz/chosen-job.h"
#include "fuzz/fuzz.h"
#include "model/piece-shape.h"
#include "model/validate.h"
#include "solver/solver.h"

#define WORK 3000000
#define MEMORY ((gsize)64 << 20)
#define MOST_CHOICES 160

typedef void (*Loosening)(OcJob *job);

static void allow_a_knife(OcJob *job)
{
    job->cutting.guillotine = FALSE;
    job->cutting.stages = 0;
}

static void allow_any_stages(OcJob *job)
{
    job->cutting.stages = 0;
}

static void drop_gutter(OcJob *job)
{
    job->cutting.gutter = 0;
}

static void drop_flaws(OcJob *job)
{
    for (guint i = 0; i < job->stock->len; i++)
        g_array_set_size(oc_job_stock(job, i)->defects, 0);
}

static void drop_groups(OcJob *job)
{
    for (guint i = 0; i < job->pieces->len; i++)
        g_clear_pointer(&oc_job_piece(job, i)->align, g_free);
}

static void allow_any_turn(OcJob *job)
{
    for (guint i = 0; i < job->pieces->len; i++) {
        oc_job_piece(job, i)->turns = OC_TURNS_ANY;
        oc_job_piece(job, i)->grain = OC_GRAIN_NONE;
    }
}

static void allow_seams(OcJob *job)
{
    allow_a_knife(job);
    for (guint i = 0; i < job->pieces->len; i++) {
        OcPiece *piece = oc_job_piece(job, i);
        if (piece->shape == OC_SHAPE_RECTANGLE && !piece->split.allowed)
            piece->split = (OcSplit){.allowed = TRUE, .max_parts = 2};
    }
}

static OcPlan *solve(const OcJob *job, guint64 seed)
{
    OcSolverOptions options = {.threads = 1, .seed = seed, .memory_budget = MEMORY};
    g_autoptr(OcSolver) solver = oc_solver_new(job, &options);
    /* A second run takes up what the first left off. */
    oc_plan_unref(oc_solver_run(solver, &(OcBudget){.work = WORK / 10}, NULL, NULL));
    return oc_solver_run(solver, &(OcBudget){.work = WORK}, NULL, NULL);
}

static gboolean contradicts(const OcPlan *strict, const OcPlan *loose)
{
    double lead = strict->objective - loose->bound;
    if (strict->job->goal != OC_GOAL_SHEET)
        lead = -lead;
    return loose->status == OC_STATUS_INFEASIBLE || lead > 1e-9 * fabs(loose->bound);
}

static OcJob *draw_job(GRand *random)
{
    guint8 choices[MOST_CHOICES];
    gsize count = (gsize)g_rand_int_range(random, 20, MOST_CHOICES);
    for (gsize i = 0; i < count; i++)
        choices[i] = (guint8)g_rand_int(random);
    return choose_job(choices, count);
}

/* FALSE when the seed gives no job with a plan. */
static gboolean compare_with_a_looser_job(guint32 seed)
{
    static const Loosening loosenings[] = {allow_a_knife, allow_any_stages, drop_gutter, drop_flaws,
                                           drop_groups,   allow_any_turn,   allow_seams};
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(OcJob) job = draw_job(random);
    g_autoptr(OcJob) looser = oc_job_copy(job);
    loosenings[seed % G_N_ELEMENTS(loosenings)](looser);
    if (!oc_job_validate(job, NULL, NULL) || !oc_job_validate(looser, NULL, NULL))
        return FALSE;
    g_autoptr(OcPlan) strict = solve(job, 0);
    if (strict->layouts->len == 0)
        return FALSE;
    g_autoptr(OcPlan) loose = solve(looser, seed);
    if (contradicts(strict, loose)) {
        g_autofree char *text = oc_job_to_json(looser);
        g_test_fail_printf("Seed %u has a plan of %.17g, against what was proved of %s", seed,
                           strict->objective, text);
    }
    return TRUE;
}

static void test_proofs_hold_for_stricter_jobs(void)
{
    int wanted = g_test_thorough() ? 20000 : 150;
    for (guint32 seed = 1; wanted > 0 && !g_test_failed(); seed++)
        wanted -= compare_with_a_looser_job(seed);
}

/* Figures with many decimals leave a side from one tick to a hundredth of a millimetre off square.
 */
static void slant_slightly(OcPiece *piece, GRand *random)
{
    OcLength left = g_rand_int_range(random, 0, 1 << g_rand_int_range(random, 1, 12));
    OcLength right = g_rand_int_range(random, 0, 1 << g_rand_int_range(random, 1, 12));
    piece->inset = piece->shape == OC_SHAPE_TRAPEZOID ? piece->inset : left;
    piece->top = MAX(piece->width - piece->inset - right, 0);
    piece->shape = OC_SHAPE_TRAPEZOID;
    oc_piece_square_sides(piece);
}

static void test_slight_slants_can_be_cut(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int wanted = g_test_thorough() ? 5000 : 50; wanted > 0;) {
        g_autoptr(OcJob) job = draw_job(random);
        slant_slightly(oc_job_piece(job, 0), random);
        if (!job->cutting.guillotine || !oc_job_validate(job, NULL, NULL))
            continue;
        g_autoptr(OcPlan) plan = solve(job, 0);
        expect_plan_goes_out(plan);
        wanted -= plan->layouts->len > 0;
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/any-job/proofs-hold", test_proofs_hold_for_stricter_jobs);
    g_test_add_func("/any-job/slight-slants", test_slight_slants_can_be_cut);
    return g_test_run();
}
