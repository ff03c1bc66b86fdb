/* Lagrangian relaxation of the quantities (Christofides and Hadjiconstantinou 1995). The weights
 * are whole numbers and the prices are worked back from them, so the table itself rounds nothing.
 */
#include "solver/sheet/guide.h"

#include <math.h>

OcGuide *oc_guide_new(const OcInstance *instance, OcGrid *grid)
{
    OcGuide *guide = g_new0(OcGuide, 1);
    g_atomic_ref_count_init(&guide->references);
    guide->instance = instance;
    guide->prices = g_new(double, instance->n_kinds);
    guide->weights = g_new(gint32, instance->n_tiles);
    guide->table = oc_value_table_new(grid, instance->problem->stages, oc_vectors_get(0));
    return guide;
}

OcGuide *oc_guide_ref(OcGuide *guide)
{
    g_atomic_ref_count_inc(&guide->references);
    return guide;
}

void oc_guide_unref(OcGuide *guide)
{
    if (!g_atomic_ref_count_dec(&guide->references))
        return;
    oc_value_table_free(guide->table);
    g_free(guide->prices);
    g_free(guide->weights);
    g_free(guide);
}

/* A power of two, so that whole values stay whole when there is room for them. */
static double choose_unit(const OcInstance *instance, const double *prices)
{
    double area = (double)instance->sheet.width * (double)instance->sheet.height, richest = 0;
    for (int k = 0; k < instance->n_kinds; k++) {
        const OcKindFacts *kind = &instance->kinds[k];
        if (kind->most > 0)
            richest =
                MAX(richest, ((double)kind->value - (prices ? prices[k] : 0)) * area / kind->area);
    }
    return richest > 0 ? exp2(ceil(log2(richest / OC_MOST_WEIGHT))) : 1;
}

void oc_guide_start(OcGuide *guide, const double *prices)
{
    const OcInstance *instance = guide->instance;
    g_autofree double *kind_weights = g_new0(double, instance->n_kinds);
    guide->unit = choose_unit(instance, prices);
    guide->refund = 0;
    double largest_sum = guide->unit * OC_MOST_WEIGHT;
    for (int k = 0; k < instance->n_kinds; k++) {
        const OcKindFacts *kind = &instance->kinds[k];
        guide->prices[k] = 0;
        if (kind->most == 0)
            continue;
        kind_weights[k] = ceil(((double)kind->value - (prices ? prices[k] : 0)) / guide->unit);
        double price = guide->prices[k] = (double)kind->value - kind_weights[k] * guide->unit;
        guide->refund += price * (price > 0 ? kind->most : kind->min);
        largest_sum += fabs(price) * kind->most;
    }
    guide->margin = 1e-12 * largest_sum;
    for (int t = 0; t < instance->n_tiles; t++) {
        const OcTile *tile = &instance->tiles[t];
        double weight = 0;
        for (int u = 0; u < tile->n_uses && instance->tile_most[t]; u++)
            weight += tile->uses[u].count * kind_weights[tile->uses[u].kind];
        guide->weights[t] = (gint32)MAX(weight, 0);
    }
    oc_value_table_start(guide->table, guide->weights);
}

gint64 oc_guide_bound(const OcGuide *guide, gint64 weight)
{
    return (gint64)CLAMP(floor(oc_guide_worth(guide, weight) + guide->margin), -1, 0x1p62);
}
