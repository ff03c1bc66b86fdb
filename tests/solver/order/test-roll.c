#include <math.h>

#include "solver/order/brute-force.h"
#include "solver/order/order-jobs.h"

#define AMPLE 150000000

static void test_against_brute_force(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(61);
    for (int round = 0; round < (g_test_thorough() ? 5000 : 200); round++) {
        g_test_message("round %d", round);
        g_autoptr(OcJob) job = random_tiny_job(rand, OC_GOAL_ROLL);
        double least = brute_force_roll(job);
        g_autoptr(OcPlan) plan = solve(job, AMPLE);
        g_assert_cmpint(plan->status, ==, isinf(least) ? OC_STATUS_INFEASIBLE : OC_STATUS_OPTIMAL);
        g_assert_true(isinf(least) || plan->objective == least);
    }
}

static void test_long_rolls_come_close_to_their_bound(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(62);
    for (int round = 0; round < (g_test_thorough() ? 40 : 2); round++) {
        g_autoptr(OcJob) job = random_shop_job(rand, OC_GOAL_ROLL, 3 + round % 3, 800);
        job->cutting.stages = round % 2 ? 3 : 0;
        g_autoptr(OcPlan) plan = solve(job, 2 * AMPLE);
        g_assert_cmpfloat(plan->objective, <=, 1.015 * plan->bound);
    }
}

/* No two lanes of the wide piece fit side by side, which area alone does not see. */
static void test_lanes_prove_a_long_roll(void)
{
    g_autoptr(OcJob) job = oc_job_new(OC_UNIT_MM, OC_GOAL_ROLL);
    add_stock(job, 1000, 0, 1);
    add_piece(job, 600, 130, 700)->turns = OC_TURNS_UPRIGHT;
    add_piece(job, 350, 70, 1300)->turns = OC_TURNS_UPRIGHT;
    g_autoptr(OcPlan) plan = solve(job, AMPLE);
    g_assert_cmpfloat(plan->objective, ==, 91000);
    g_assert_cmpint(plan->status, ==, OC_STATUS_OPTIMAL);
}

static void test_bunting_nests(void)
{
    g_autoptr(OcJob) job = oc_job_new(OC_UNIT_MM, OC_GOAL_ROLL);
    add_stock(job, 1050, 0, 1);
    OcPiece *pennant = add_piece(job, 100, 200, 1000);
    pennant->shape = OC_SHAPE_TRAPEZOID;
    pennant->inset = 50 * OC_MM;
    g_autoptr(OcPlan) plan = solve(job, AMPLE / 5);
    g_assert_cmpfloat(plan->objective, <=, 10000);
    g_assert_cmpfloat_with_epsilon(plan->bound, 1e7 / 1050, 0.01);
}

static void cut_up(OcJob *job, GRand *rand, int width, int height, int depth)
{
    if (depth == 0 || width < 4) {
        add_piece(job, height, width, 1);
        return;
    }
    int at = g_rand_int_range(rand, 2, width - 1);
    cut_up(job, rand, height, at, depth - 1);
    cut_up(job, rand, height, width - at, depth - 1);
}

static void test_cut_up_stretch_is_put_together_on_any_threads(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(63);
    g_autoptr(OcJob) job = oc_job_new(OC_UNIT_MM, OC_GOAL_ROLL);
    add_stock(job, 40, 0, 1);
    cut_up(job, rand, 40, 30, 4);
    g_autoptr(OcPlan) alone = solve_with(job, 1, 20 * (guint64)AMPLE);
    g_autoptr(OcPlan) together = solve_with(job, 3, 20 * (guint64)AMPLE);
    g_assert_cmpfloat(alone->objective, ==, 30);
    assert_same_layouts(alone, together);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/roll/brute-force", test_against_brute_force);
    g_test_add_func("/roll/long", test_long_rolls_come_close_to_their_bound);
    g_test_add_func("/roll/lanes", test_lanes_prove_a_long_roll);
    g_test_add_func("/roll/bunting", test_bunting_nests);
    g_test_add_func("/roll/threads", test_cut_up_stretch_is_put_together_on_any_threads);
    return g_test_run();
}
