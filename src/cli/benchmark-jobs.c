#include "cli/benchmark-jobs.h"

#include <glib/gi18n-lib.h>

#define TENTH_MM (OC_MM / 10)

/* Sizes are drawn between the two lengths, in whole grid steps. */
typedef struct {
    const char *name;
    OcGoal goal;
    OcLength grid;
    int width, height;
    int sizes, shortest, longest;
    int least, most; /* Each size's quantity is drawn up to these; 0 for none. */
    int defects, stages;
    gboolean triangles;
} Recipe;

static const Recipe recipes[] = {
    {N_("Shop job with minimums"), OC_GOAL_SHEET, OC_INCH / 4, 92, 140, 6, 12, 40, .least = 2},
    {N_("Strips only"), OC_GOAL_SHEET, OC_MM, 640, 900, 12, 60, 300, .most = 6, .stages = 2},
    {N_("Many sizes, few of each"), OC_GOAL_SHEET, OC_MM, 700, 1000, 40, 90, 400, .most = 3},
    {N_("Tenths of a millimetre"), OC_GOAL_SHEET, TENTH_MM, 3000, 3000, 30, 300, 1100, .most = 0},
    {N_("Flawed sheet"), OC_GOAL_SHEET, OC_CM, 100, 100, 10, 10, 40, .defects = 4},
    {N_("Bunting and cards"), OC_GOAL_SHEET, OC_CM, 70, 100, 4, 10, 30, .triangles = TRUE},
    {N_("Whole order"), OC_GOAL_ORDER, OC_MM, 640, 900, 12, 50, 300, .least = 20000},
    {N_("Roll"), OC_GOAL_ROLL, OC_CM, 160, 0, 15, 20, 120, .least = 4},
};

static OcLength draw_length(GRand *random, const Recipe *recipe, int least, int most)
{
    return g_rand_int_range(random, least, most + 1) * recipe->grid;
}

static void add_piece(OcJob *job, const Recipe *recipe, GRand *random)
{
    OcLength width = draw_length(random, recipe, recipe->shortest, recipe->longest);
    OcLength height = draw_length(random, recipe, recipe->shortest, recipe->longest);
    OcPiece *piece = oc_job_add_piece(job, width, height);
    if (recipe->least)
        piece->min = g_rand_int_range(random, 1, recipe->least + 1);
    if (recipe->most)
        piece->max = g_rand_int_range(random, 1, recipe->most + 1);
    if (recipe->triangles && job->pieces->len % 2) {
        piece->shape = OC_SHAPE_TRAPEZOID;
        piece->inset = width / 2;
        piece->min = 4;
    }
}

static OcJob *make_job(const Recipe *recipe, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    OcJob *job = oc_job_new(OC_UNIT_MM, recipe->goal);
    job->name = g_strdup(_(recipe->name));
    job->cutting.stages = recipe->stages;
    OcStock *stock =
        oc_job_add_stock(job, recipe->width * recipe->grid, recipe->height * recipe->grid);
    for (int i = 0; i < recipe->defects; i++) {
        OcRect flaw = {.width = 2 * recipe->grid, .height = 2 * recipe->grid};
        flaw.x = draw_length(random, recipe, 0, recipe->width - 2);
        flaw.y = draw_length(random, recipe, 0, recipe->height - 2);
        g_array_append_val(stock->defects, flaw);
    }
    for (int i = 0; i < recipe->sizes; i++)
        add_piece(job, recipe, random);
    return job;
}

GPtrArray *oc_cli_benchmark_jobs(void)
{
    GPtrArray *jobs = g_ptr_array_new_with_free_func((GDestroyNotify)oc_job_unref);
    for (guint i = 0; i < G_N_ELEMENTS(recipes); i++)
        g_ptr_array_add(jobs, make_job(&recipes[i], i + 1));
    return jobs;
}
