/* A proximal bundle method (Kiwiel 1990). The patterns seen so far give a model of the bound, and
 * the next prices minimise that model plus a penalty for straying from the best prices. The small
 * quadratic program is solved in its dual, a mix of the patterns, by moving share from the worst
 * pattern to the best (pairwise Frank-Wolfe). */
#include "solver/sheet/prices.h"

#include <math.h>
#include <string.h>

#define MOST_COLUMNS 150
#define MOST_SHIFTS 400
#define SETTLED 2e-6 /* The share of the bound below which a gain is not worth a table. */

/* A pattern, as its counts. */
typedef struct {
    OcUse *uses;
    int n_uses;
    double share;
} Column;

struct OcPricer {
    const OcInstance *instance;
    Column columns[MOST_COLUMNS];
    int n_columns;
    double *centre, *trial;
    double *mix;   /* The counts of the columns, each times its share. */
    double *scale; /* How far each price moves for a copy too many, at a reach of one. */
    double reach;
    double centre_bound; /* INFINITY until the centre has been tried. */
    double promised;     /* The gain that the model expects of the trial. */
    int misses;
    gboolean worthless; /* No kind has a value: the question is only whether the minimums fit. */
};

static double clamp_price(const OcKindFacts *kind, double price)
{
    return CLAMP(price, kind->min > 0 ? -INFINITY : 0, kind->limited ? (double)kind->value : 0);
}

OcPricer *oc_pricer_new(const OcInstance *instance)
{
    OcPricer *pricer = g_new0(OcPricer, 1);
    pricer->instance = instance;
    pricer->centre = g_new0(double, instance->n_kinds);
    pricer->trial = g_new0(double, instance->n_kinds);
    pricer->mix = g_new0(double, instance->n_kinds);
    pricer->scale = g_new0(double, instance->n_kinds);
    pricer->reach = 0.01;
    pricer->centre_bound = INFINITY;

    /* The prices of the area bound are a good start: they make all kinds equally dense. */
    double density, area = (double)instance->sheet.width * (double)instance->sheet.height;
    gint64 poured = oc_instance_area_bound(instance, &density);
    pricer->worthless = poured <= 0;
    for (int k = 0; k < instance->n_kinds; k++) {
        const OcKindFacts *kind = &instance->kinds[k];
        if (kind->most == 0)
            continue;
        double fair = pricer->worthless ? kind->area : density * kind->area;
        pricer->centre[k] = clamp_price(kind, (double)kind->value - fair);
        pricer->scale[k] = (double)poured / area * kind->area;
    }
    return pricer;
}

void oc_pricer_free(OcPricer *pricer)
{
    for (int c = 0; c < pricer->n_columns; c++)
        g_free(pricer->columns[c].uses);
    g_free(pricer->centre);
    g_free(pricer->trial);
    g_free(pricer->mix);
    g_free(pricer->scale);
    g_free(pricer);
}

static void set_trial_price(OcPricer *pricer, int k)
{
    const OcKindFacts *kind = &pricer->instance->kinds[k];
    double step = pricer->reach * pricer->scale[k];
    double charge = pricer->centre[k] + step * (pricer->mix[k] - kind->most);
    double reward = pricer->centre[k] + step * (pricer->mix[k] - kind->min);
    pricer->trial[k] = clamp_price(kind, charge > 0 ? charge : MIN(reward, 0));
}

static double column_weight(const OcPricer *pricer, const Column *column)
{
    double weight = 0;
    for (const OcUse *use = column->uses; use < column->uses + column->n_uses; use++)
        weight += use->count *
                  ((double)pricer->instance->kinds[use->kind].value - pricer->trial[use->kind]);
    return weight;
}

static void add_share(OcPricer *pricer, Column *column, double share)
{
    column->share += share;
    for (const OcUse *use = column->uses; use < column->uses + column->n_uses; use++) {
        pricer->mix[use->kind] += share * use->count;
        set_trial_price(pricer, use->kind);
    }
}

static double curvature_between(const OcPricer *pricer, const Column *a, const Column *b)
{
    double sum = 0;
    for (int i = 0, j = 0; i < a->n_uses || j < b->n_uses;) {
        int kind = MIN(i < a->n_uses ? a->uses[i].kind : G_MAXINT,
                       j < b->n_uses ? b->uses[j].kind : G_MAXINT);
        double difference = i < a->n_uses && a->uses[i].kind == kind ? a->uses[i++].count : 0;
        difference -= j < b->n_uses && b->uses[j].kind == kind ? b->uses[j++].count : 0;
        const OcKindFacts *facts = &pricer->instance->kinds[kind];
        if (facts->limited || facts->min > 0)
            sum += pricer->scale[kind] * difference * difference;
    }
    return pricer->reach * sum;
}

static double refund(const OcPricer *pricer)
{
    double sum = 0;
    for (int k = 0; k < pricer->instance->n_kinds; k++) {
        const OcKindFacts *kind = &pricer->instance->kinds[k];
        sum += pricer->trial[k] * (pricer->trial[k] > 0 ? kind->most : kind->min);
    }
    return sum;
}

/* Sets the trial prices, and returns the gain that the mix promises for them. */
static double minimise_model(OcPricer *pricer, guint64 *ticks)
{
    for (int k = 0; k < pricer->instance->n_kinds; k++)
        set_trial_price(pricer, k);
    for (int shift = 0;; shift++) {
        Column *best = pricer->columns, *worst = pricer->columns;
        double most = -INFINITY, least = INFINITY, mean = 0;
        for (Column *column = best; column < pricer->columns + pricer->n_columns; column++) {
            double weight = column_weight(pricer, column);
            mean += weight * column->share;
            if (weight > most) {
                most = weight;
                best = column;
            }
            if (weight < least && column->share > 0) {
                least = weight;
                worst = column;
            }
            *ticks += (guint64)column->n_uses + 3;
        }
        double gain = pricer->centre_bound - mean - refund(pricer);
        *ticks += (guint64)pricer->instance->n_kinds + 50;
        if (shift == MOST_SHIFTS || best == worst || most - mean <= 0.1 * gain)
            return gain;
        double curvature = curvature_between(pricer, best, worst);
        double share = curvature > 0 ? MIN(worst->share, (most - least) / curvature) : worst->share;
        add_share(pricer, worst, -share);
        add_share(pricer, best, share);
    }
}

const double *oc_pricer_propose(OcPricer *pricer, guint64 *ticks)
{
    if (isinf(pricer->centre_bound))
        return memcpy(pricer->trial, pricer->centre,
                      (gsize)pricer->instance->n_kinds * sizeof(double));
    if (pricer->worthless || pricer->centre_bound < 0)
        return NULL;
    pricer->promised = minimise_model(pricer, ticks);
    return pricer->promised > SETTLED * pricer->centre_bound ? pricer->trial : NULL;
}

/* The place for one more column: when all are taken, that of the one with the least share. */
static Column *make_room(OcPricer *pricer)
{
    if (pricer->n_columns < MOST_COLUMNS)
        return &pricer->columns[pricer->n_columns++];
    int least = 0;
    for (int c = 1; c < MOST_COLUMNS; c++)
        if (pricer->columns[c].share < pricer->columns[least].share)
            least = c;
    Column dropped = pricer->columns[least];
    memmove(&pricer->columns[least], &pricer->columns[least + 1],
            (gsize)(MOST_COLUMNS - 1 - least) * sizeof(Column));
    add_share(pricer, &pricer->columns[MOST_COLUMNS - 2], dropped.share);
    add_share(pricer, &dropped, -dropped.share);
    g_free(dropped.uses);
    return &pricer->columns[MOST_COLUMNS - 1];
}

static void add_column(OcPricer *pricer, const OcPattern *pattern)
{
    int n_kinds = pricer->instance->n_kinds;
    g_autofree int *counts = g_new(int, n_kinds);
    oc_pattern_count(pattern, pricer->instance->problem, counts);
    Column *column = make_room(pricer);
    *column =
        (Column){g_new(OcUse, MIN((guint)n_kinds, pattern->len * OC_TILE_MAX_KINDS) + 1), 0, 0};
    for (int k = 0; k < n_kinds; k++)
        if (counts[k])
            column->uses[column->n_uses++] = (OcUse){k, counts[k]};
    if (pricer->n_columns == 1)
        add_share(pricer, column, 1);
}

void oc_pricer_learn(OcPricer *pricer, const OcPattern *pattern, double bound)
{
    gboolean first = isinf(pricer->centre_bound);
    double gain = pricer->centre_bound - bound;
    if (gain > 0) {
        memcpy(pricer->centre, pricer->trial, (gsize)pricer->instance->n_kinds * sizeof(double));
        pricer->centre_bound = bound;
        pricer->misses = 0;
        if (!first && gain > 0.5 * pricer->promised)
            pricer->reach *= 2;
    } else if (++pricer->misses % 4 == 0 && -gain > pricer->promised) {
        pricer->reach /= 1.5;
    }
    add_column(pricer, pattern);
}

void oc_pricer_reopen(OcPricer *pricer)
{
    pricer->centre_bound = INFINITY;
}
