#include "solver/free/ladder.h"

#include "solver/free/anneal.h"

#define MOST_RUNGS 200

/* In ticks; the first is for each pair of copies. */
#define FIRST_ANNEALING 200000
#define ANNEALING_SLICE 100000
#define LEARNING_FOR_ANNEALING 8

struct OcLadder {
    const OcNest *nest;
    OcFitTerms terms;
    GArray *copies; /* Of their kinds, the largest first; cut short after MOST_RUNGS. */
    gint64 reached[MOST_RUNGS + 1]; /* A height in which so many copies are known to fit. */
    GArray *items;

    /* The rung in hand. */
    guint rung;
    int *counts;
    OcAnnealer *annealer;
    guint64 annealing_due;
    OcFit *fit; /* NULL until it is needed. */
};

/* A piece that comes in parts is easier to place than its area suggests. */
static double bulk_of(const OcNestKind *kind)
{
    return (double)kind->area * (kind->max_parts > 1 ? 1.5 * kind->least / kind->length : 1);
}

static int compare_bulks(gconstpointer left, gconstpointer right, gpointer data)
{
    const OcNestKind *kinds = data;
    double a = bulk_of(&kinds[*(const int *)left]), b = bulk_of(&kinds[*(const int *)right]);
    return (a < b) - (a > b);
}

OcLadder *oc_ladder_new(const OcNest *nest, const int *counts, const OcFitTerms *terms)
{
    OcLadder *ladder = g_new0(OcLadder, 1);
    ladder->nest = nest;
    ladder->terms = *terms;
    ladder->items = oc_nest_items_new();
    g_autoptr(GArray) kinds = g_array_new(FALSE, FALSE, sizeof(int));
    for (int kind = 0; kind < (int)nest->n_kinds; kind++)
        g_array_append_val(kinds, kind);
    g_array_sort_with_data(kinds, compare_bulks, nest->kinds);
    ladder->copies = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint i = 0; i < kinds->len; i++) {
        int kind = g_array_index(kinds, int, i);
        for (int copy = 0; copy < counts[kind] && ladder->copies->len <= MOST_RUNGS; copy++)
            g_array_append_val(ladder->copies, kind);
    }
    for (guint rung = 1; rung <= MOST_RUNGS; rung++)
        ladder->reached[rung] = G_MAXINT64;
    return ladder;
}

static void leave_rung(OcLadder *ladder)
{
    g_clear_pointer(&ladder->fit, oc_fit_free);
    g_clear_pointer(&ladder->annealer, oc_annealer_free);
    g_clear_pointer(&ladder->counts, g_free);
}

void oc_ladder_free(OcLadder *ladder)
{
    leave_rung(ladder);
    g_array_unref(ladder->copies);
    g_array_unref(ladder->items);
    g_free(ladder);
}

static void step_onto(OcLadder *ladder, guint rung)
{
    leave_rung(ladder);
    ladder->rung = rung;
    ladder->counts = g_new0(int, ladder->nest->n_kinds);
    for (guint i = 0; i < rung; i++)
        ladder->counts[g_array_index(ladder->copies, int, i)]++;
    ladder->annealer = oc_annealer_new(ladder->nest, ladder->counts, OC_ANNEAL_IMPROVE, 0);
    ladder->annealing_due = (guint64)rung * rung * FIRST_ANNEALING;
}

static void record(OcLadder *ladder, const GArray *items)
{
    ladder->reached[ladder->rung] = oc_nest_reach(ladder->nest, items);
    if (ladder->rung == ladder->copies->len)
        oc_nest_items_assign(ladder->items, items);
}

/* Where the copies do fit, the local search usually shows it far sooner. */
static OcAnswer anneal(OcLadder *ladder, gint64 height, OcMeter *meter)
{
    const OcNest *nest = ladder->nest;
    const OcNesting *best = oc_annealer_best(ladder->annealer);
    for (; ladder->annealing_due >= ANNEALING_SLICE && oc_meter_running(meter);
         ladder->annealing_due -= ANNEALING_SLICE) {
        oc_annealer_run(ladder->annealer, ANNEALING_SLICE, meter);
        g_autofree int *counts = oc_nest_count(nest, best->items);
        if (memcmp(counts, ladder->counts, nest->n_kinds * sizeof(int)) == 0 &&
            best->score.seams <= ladder->terms.most_seams &&
            oc_nest_reach(nest, best->items) <= height) {
            record(ladder, best->items);
            return OC_ANSWER_YES;
        }
    }
    return OC_ANSWER_OPEN;
}

static OcAnswer learn_clauses(OcLadder *ladder, gint64 height, OcMeter *meter)
{
    if (height > ladder->terms.height)
        g_clear_pointer(&ladder->fit, oc_fit_free);
    if (ladder->fit && height < ladder->terms.height)
        oc_fit_lower(ladder->fit, height);
    ladder->terms.height = height;
    if (!ladder->fit)
        ladder->fit = oc_fit_new(ladder->nest, &g_array_index(ladder->copies, int, 0), ladder->rung,
                                 &ladder->terms, meter);
    guint64 before = meter->work;
    OcAnswer answer = oc_fit_solve(ladder->fit, meter);
    ladder->annealing_due += (meter->work - before) / LEARNING_FOR_ANNEALING;
    if (answer == OC_ANSWER_YES) {
        g_autoptr(GArray) items = oc_fit_items(ladder->fit);
        record(ladder, items);
    }
    return answer;
}

OcAnswer oc_ladder_climb(OcLadder *ladder, gint64 height, OcMeter *meter)
{
    for (guint rung = 1; rung <= ladder->copies->len; rung++) {
        if (rung > MOST_RUNGS)
            return OC_ANSWER_TOO_BIG;
        if (ladder->reached[rung] <= height)
            continue;
        if (rung != ladder->rung)
            step_onto(ladder, rung);
        OcAnswer answer = anneal(ladder, height, meter);
        if (answer == OC_ANSWER_OPEN && oc_meter_running(meter))
            answer = learn_clauses(ladder, height, meter);
        if (answer != OC_ANSWER_YES)
            return answer;
    }
    return OC_ANSWER_YES;
}

const GArray *oc_ladder_items(const OcLadder *ladder)
{
    return ladder->items;
}

int *oc_ladder_culprits(const OcLadder *ladder)
{
    return g_memdup2(ladder->counts, ladder->nest->n_kinds * sizeof(int));
}
