#include "solver/sheet/textbook.h"

OcProblem *random_problem(ProblemShape shape, guint32 seed)
{
    GRand *random = g_rand_new_with_seed(seed);
    OcProblem *problem = oc_problem_new(shape.width, shape.height);
    for (int k = 0; k < shape.sizes; k++) {
        int width = g_rand_int_range(random, shape.shortest, shape.longest + 1);
        int height = g_rand_int_range(random, shape.shortest, shape.longest + 1);
        OcKind kind = {(gint64)(width * height * g_rand_double_range(random, 1, 1.05)), 0,
                       G_MAXINT};
        g_array_append_val(problem->kinds, kind);
        oc_problem_add_tile(problem, width, height, k, 0);
    }
    for (int i = 0; i < shape.flaws; i++) {
        OcFlaw flaw = {.x0 = g_rand_int_range(random, 0, shape.width),
                       .y0 = g_rand_int_range(random, 0, shape.height)};
        flaw.x1 = flaw.x0 + g_rand_int_range(random, 1, shape.width / 15 + 2);
        flaw.y1 = flaw.y0 + g_rand_int_range(random, 1, shape.height / 15 + 2);
        g_array_append_val(problem->flaws, flaw);
    }
    g_rand_free(random);
    return problem;
}

typedef struct {
    int count;
    int *points, *point_below;
} Normals;

static Normals find_normals(const OcProblem *problem, gboolean across)
{
    int side = (int)(across ? problem->width : problem->height);
    Normals normals = {1, g_new0(int, side + 1), g_new0(int, side + 1)};
    for (int length = 1; length <= side; length++) {
        gboolean is_sum = FALSE;
        for (int t = 0; t < (int)problem->tiles->len; t++) {
            const OcTile *tile = oc_problem_tile(problem, t);
            int rest = length - (int)(across ? tile->width : tile->height);
            is_sum |= rest >= 0 && normals.points[normals.point_below[rest]] == rest;
        }
        if (is_sum)
            normals.points[normals.count++] = length;
        normals.point_below[length] = normals.count - 1;
    }
    return normals;
}

static void clear_normals(Normals *normals)
{
    g_free(normals->points);
    g_free(normals->point_below);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Normals, clear_normals)

static gint32 best_tile(const OcProblem *problem, int width, int height)
{
    gint64 best = 0;
    for (int t = 0; t < (int)problem->tiles->len; t++) {
        const OcTile *tile = oc_problem_tile(problem, t);
        if (tile->width <= width && tile->height <= height)
            best = MAX(best, oc_tile_value(tile, problem));
    }
    return (gint32)best;
}

gint64 textbook_table(const OcProblem *problem)
{
    g_auto(Normals) xs = find_normals(problem, TRUE);
    g_auto(Normals) ys = find_normals(problem, FALSE);
    gsize rows = (gsize)ys.count;
    g_autofree gint32 *values = g_new0(gint32, (gsize)xs.count * rows);
    gint32 best = 0;
    for (int i = 0; i < xs.count; i++) {
        for (int j = 0; j < ys.count; j++) {
            int width = xs.points[i], height = ys.points[j];
            best = best_tile(problem, width, height);
            for (int a = 1; a < i && 2 * xs.points[a] <= width; a++)
                best = MAX(best, values[a * rows + j] +
                                     values[xs.point_below[width - xs.points[a]] * rows + j]);
            for (int b = 1; b < j && 2 * ys.points[b] <= height; b++)
                best = MAX(best, values[i * rows + b] +
                                     values[i * rows + ys.point_below[height - ys.points[b]]]);
            values[i * rows + j] = best;
        }
    }
    return best;
}

/* Fills the values of one size at each y; both halves of a cut are runs of memory along y. */
static void fill_places(const OcProblem *problem, gint32 *values, int x, int width, int height)
{
    gsize per_x = (gsize)problem->height + 1, per_height = per_x * ((gsize)problem->width + 1);
    gsize per_width = per_height * per_x;
    gint32 *here = values + width * per_width + height * per_height + x * per_x;
    int places = (int)problem->height - height + 1;
    gint32 single = best_tile(problem, width, height);
    for (int y = 0; y < places; y++) {
        gboolean clean = TRUE;
        for (guint i = 0; i < problem->flaws->len && clean; i++)
            clean = !oc_flaw_spoils(&g_array_index(problem->flaws, OcFlaw, i), x, y, x + width,
                                    y + height);
        here[y] = clean ? single : 0;
    }
    for (int cut = 1; cut < width; cut++) {
        const gint32 *left = here - (width - cut) * per_width,
                     *right = here - cut * per_width + cut * per_x;
        for (int y = 0; y < places; y++)
            here[y] = MAX(here[y], left[y] + right[y]);
    }
    for (int cut = 1; cut < height; cut++) {
        const gint32 *top = here - (height - cut) * per_height,
                     *bottom = here - cut * per_height + cut;
        for (int y = 0; y < places; y++)
            here[y] = MAX(here[y], top[y] + bottom[y]);
    }
}

gint64 textbook_dense_table(const OcProblem *problem)
{
    gsize places = ((gsize)problem->width + 1) * ((gsize)problem->height + 1);
    g_autofree gint32 *values = g_new0(gint32, places * places);
    for (int width = 1; width <= problem->width; width++)
        for (int x = 0; x + width <= problem->width; x++)
            for (int height = 1; height <= problem->height; height++)
                fill_places(problem, values, x, width, height);
    return values[(places - 1) * places];
}
