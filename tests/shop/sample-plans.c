#include "sample-plans.h"

#include <string.h>

#include "check/check.h"
#include "formats/job-file.h"
#include "solver/cuts/cuts.h"
#include "solver/solver.h"

#define WORK 2000000

OcPlan *sample_plan_for(const OcJob *job)
{
    g_autoptr(OcSolver) solver = oc_solver_new(job, &(OcSolverOptions){.threads = 1});
    return oc_solver_run(solver, &(OcBudget){.work = WORK}, NULL, NULL);
}

static OcJob *read_job(const char *members)
{
    g_autofree char *json = g_strdup_printf("{'format': 'offcut-job', 'version': 1, %s}", members);
    g_autoptr(GError) error = NULL;
    OcJob *job = oc_job_from_json(g_strdelimit(json, "'", '"'), -1, &error);
    g_assert_no_error(error);
    return job;
}

OcPlan *sample_plan(const char *members)
{
    g_autoptr(OcJob) job = read_job(members);
    OcPlan *plan = sample_plan_for(job);
    g_assert_cmpuint(plan->layouts->len, >, 0);
    return plan;
}

OcPlan *sample_plan_placed(const char *members, const OcPlacement *placements, guint count)
{
    g_autoptr(OcJob) job = read_job(members);
    OcLayout *layout = oc_layout_new(0, 1);
    g_array_append_vals(layout->placements, placements, count);
    if (job->cutting.guillotine)
        g_assert_true(oc_layout_plan_cuts(layout, job));
    OcPlan *plan = oc_plan_new(job);
    g_ptr_array_add(plan->layouts, layout);
    plan->status = OC_STATUS_FEASIBLE;
    plan->objective = plan->bound = oc_plan_compute_objective(plan);
    g_autoptr(GError) error = NULL;
    oc_check_plan(plan, &error);
    g_assert_no_error(error);
    return plan;
}

OcPlan *sample_grid(const char *members, guint columns, guint rows)
{
    g_autoptr(OcJob) job = read_job(members);
    const OcPiece *piece = oc_job_piece(job, 0);
    const OcTrim *trim = &oc_job_stock(job, 0)->trim;
    g_autofree OcPlacement *placements = g_new0(OcPlacement, (gsize)columns * rows);
    for (guint i = 0; i < columns * rows; i++)
        placements[i].box =
            (OcRect){trim->left + i % columns * (piece->width + job->cutting.gutter),
                     trim->top + i / columns * (piece->height + job->cutting.gutter), piece->width,
                     piece->height};
    return sample_plan_placed(members, placements, columns * rows);
}

static OcLength sometimes(GRand *random, int most, OcLength grain)
{
    return g_rand_boolean(random) ? g_rand_int_range(random, 1, most + 1) * grain : 0;
}

OcJob *sample_random_job(GRand *random, OcGoal goal, OcLength grain)
{
    OcJob *job = oc_job_new(OC_UNIT_IN, goal);
    OcStock *stock = oc_job_add_stock(job, g_rand_int_range(random, 120, 240) * grain,
                                      g_rand_int_range(random, 120, 320) * grain);
    if (goal == OC_GOAL_ROLL)
        stock->height = 0;
    if (g_rand_boolean(random))
        stock->trim = (OcTrim){2 * grain, grain, 3 * grain, 2 * grain};
    else
        stock->trim = (OcTrim){sometimes(random, 4, grain), sometimes(random, 4, grain),
                               sometimes(random, 4, grain), sometimes(random, 4, grain)};
    if (goal == OC_GOAL_SHEET && g_rand_int_range(random, 0, 5) == 0)
        g_array_append_vals(stock->defects, &(OcRect){50 * grain, 60 * grain, 7 * grain, grain}, 1);
    job->cutting.gutter = sometimes(random, 2, grain);
    for (int i = g_rand_int_range(random, 1, 6); i > 0; i--) {
        OcPiece *piece = oc_job_add_piece(job, g_rand_int_range(random, 5, 90) * grain,
                                          g_rand_int_range(random, 12, 100) * grain);
        piece->bleed = g_rand_int_range(random, 0, 4) == 0 ? grain : 0;
        if (goal != OC_GOAL_SHEET)
            piece->min = g_rand_int_range(random, 1, 40);
        else if (g_rand_boolean(random))
            piece->max = g_rand_int_range(random, 1, 8);
    }
    return job;
}

void assert_has_text(const char *text, const char *wanted)
{
    if (!strstr(text, wanted))
        g_error("“%s” is not in:\n%s", wanted, text);
}
