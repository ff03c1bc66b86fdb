/* Large neighbourhood search (Shaw 1998): a rectangle of the pattern is cleared and given to an
 * engine of its own, with the copies that the rest leaves. That engine's values lean a little to
 * large pieces, so that the pieces left over become small ones, which are easier to fit in. */
#include "solver/sheet/rework.h"

#include <math.h>

#include "solver/sheet/rearrange.h"
static double P(const char *n, double d)
{
    return g_getenv(n) ? g_ascii_strtod(g_getenv(n), NULL) : d;
}

#define WALKERS 2 /* Not the number of threads, on which the result must not depend. */
#define FIRST_TILES 6.0
#define VALUE_STEPS 0x1p24

typedef struct {
    OcPattern *pattern;
    gint64 value;
    OcRandom random;
    double tiles; /* How many to clear: as many as a small engine mostly proves in its time. */
    guint64 work, steps;
} Walker;

struct OcRework {
    OcRecord *record;
    gint64 seen_value;
    Walker walkers[WALKERS];
};

OcRework *oc_rework_new(OcRecord *record)
{
    OcRework *rework = g_new0(OcRework, 1);
    rework->record = record;
    rework->seen_value = -1;
    for (int i = 0; i < WALKERS; i++)
        rework->walkers[i] = (Walker){.random = {oc_hash_mix(record->options.seed + (guint64)i)},
                                      .tiles = FIRST_TILES};
    return rework;
}

void oc_rework_free(OcRework *rework)
{
    if (g_getenv("OCD"))
        g_printerr("work: steps %ld tiles %.1f value %ld\n", rework->walkers[0].steps,
                   rework->walkers[0].tiles, rework->walkers[0].value);
    for (int i = 0; i < WALKERS; i++)
        g_clear_pointer(&rework->walkers[i].pattern, g_array_unref);
    g_free(rework);
}

/* The problem of filling the space. Each of its tiles is tagged with its index in the instance. */
static OcProblem *problem_of_space(const OcInstance *instance, const OcSpace *space,
                                   const int *used, OcRandom *random)
{
    OcProblem *problem = oc_problem_new(space->width, space->height);
    const OcKindFacts *densest = &instance->kinds[instance->by_density[0]];
    double area = (double)space->width * (double)space->height;
    double scale = VALUE_STEPS / MAX((double)densest->value / densest->area * area, 1);
    double leaning = P("LEAN", 0.05) * oc_random_fraction(random), noise = P("NOISE", 0.002);
    for (int k = 0; k < instance->n_kinds; k++) {
        const OcKindFacts *facts = &instance->kinds[k];
        double value = (double)facts->value * scale * (1 + noise * oc_random_fraction(random));
        if (facts->limited)
            value *= 1 + leaning * log(MIN(facts->area / area, 1) * 20 + 1e-3);
        OcKind kind = {(gint64)CLAMP(value, 0, 4 * VALUE_STEPS), MAX(facts->min - used[k], 0),
                       facts->limited ? facts->most - used[k] : G_MAXINT};
        g_array_append_val(problem->kinds, kind);
    }
    for (int t = 0; t < instance->n_tiles; t++) {
        OcTile tile = instance->tiles[t];
        tile.tag = t;
        if (instance->tile_most[t] && tile.width <= space->width && tile.height <= space->height &&
            oc_problem_kind(problem, tile.uses[0].kind)->max > 0)
            g_array_append_val(problem->tiles, tile);
    }
    for (guint i = 0; i < instance->problem->flaws->len; i++) {
        OcFlaw flaw = g_array_index(instance->problem->flaws, OcFlaw, i);
        if (!oc_space_has_flaw(space, &flaw))
            continue;
        flaw = (OcFlaw){flaw.x0 - space->x, flaw.y0 - space->y, flaw.x1 - space->x,
                        flaw.y1 - space->y};
        g_array_append_val(problem->flaws, flaw);
    }
    return problem;
}

static void take_step(const OcRecord *record, Walker *walker, OcMeter *meter)
{
    const OcInstance *instance = record->instance;
    g_autoptr(OcPattern) pattern = g_array_copy(walker->pattern);
    int tiles = 1 + (int)(walker->tiles * (0.5 + oc_random_fraction(&walker->random) / 2));
    OcSpace space = oc_pattern_open_up(pattern, instance->problem, tiles, &walker->random);
    g_autofree int *used = g_new(int, instance->n_kinds);
    oc_pattern_count(pattern, instance->problem, used);
    g_autoptr(OcProblem) problem = problem_of_space(instance, &space, used, &walker->random);
    gint64 cleared;
    g_autofree int *before = g_new(int, instance->n_kinds);
    oc_pattern_count(walker->pattern, instance->problem, before);
    cleared = 0;
    for (int k = 0; k < instance->n_kinds; k++)
        cleared += (before[k] - used[k]) * oc_problem_kind(problem, k)->value;

    OcSolverOptions options = {OC_ENGINE_SEARCH, 1, oc_random_next(&walker->random),
                               record->options.memory_budget / 40, NULL};
    g_autoptr(OcSheetEngine) engine = oc_sheet_engine_new(problem, &options);
    oc_sheet_engine_set_floor(engine, cleared);
    OcMeter step;
    oc_meter_start_step(&step, meter, (guint64)(P("CAP", 30) * sqrt(1e7 + (double)walker->work)));
    oc_meter_spend(&step,
                   5000 + 300 * (guint64)walker->pattern->len + 150 * (guint64)instance->n_tiles);
    gboolean proved = oc_sheet_engine_run(engine, &step, NULL);
    walker->tiles =
        CLAMP(walker->tiles * (proved ? 1.02 : P("SHR", 0.94)), 2, walker->pattern->len + 2);
    walker->work += step.work;
    walker->steps++;

    const OcPattern *found = oc_sheet_engine_best(engine);
    if (!found || oc_pattern_value(found, problem) < cleared)
        return;
    for (guint i = 0; i < found->len; i++) {
        OcSpot spot = g_array_index(found, OcSpot, i);
        oc_pattern_add(pattern, oc_problem_tile(problem, spot.tile)->tag, space.x + spot.x,
                       space.y + spot.y);
    }
    gint64 value = oc_pattern_value(pattern, instance->problem);
    if (value < walker->value * (1 - P("TOL", 0)))
        return;
    g_array_unref(walker->pattern);
    walker->pattern = g_steal_pointer(&pattern);
    walker->value = value;
}

void oc_rework_advance(OcRework *rework, OcMeter *meter)
{
    OcRecord *record = rework->record;
    for (int i = 0; i < WALKERS && record->best_value > rework->seen_value; i++) {
        Walker *walker = &rework->walkers[i];
        g_clear_pointer(&walker->pattern, g_array_unref);
        walker->pattern = g_array_copy(record->best);
        walker->value = record->best_value;
    }
#pragma omp parallel for num_threads(MIN(record->options.threads, WALKERS))
    for (int i = 0; i < WALKERS; i++) {
        Walker *walker = &rework->walkers[i];
        guint64 end = walker->work + meter->work_limit / WALKERS;
        while (walker->work <= end && walker->value <= record->best_value &&
               oc_meter_spend_in_step(meter, 0))
            take_step(record, walker, meter);
    }
    rework->seen_value = record->best_value;
    for (int i = 0; i < WALKERS; i++)
        oc_record_offer(record, g_array_copy(rework->walkers[i].pattern));
}
