#include "solver/rule/ground.h"

#include <string.h>

#define TABLE_POINTS 256
#define SHORTLIST_BUDGET 100000

/* Greater keys come first. */
static double key_of(const OcItem *item, OcOrder order)
{
    switch (order) {
    case OC_ORDER_DENSEST: /* Rounded, so that pieces that are worth their area tie. */
        return (float)(item->value / item->area);
    case OC_ORDER_SMALLEST:
        return -item->area;
    case OC_ORDER_LONGEST:
        return (double)MAX(item->size.width, item->size.height);
    case OC_ORDER_SHORTEST:
        return -(double)MAX(item->size.width, item->size.height);
    case OC_ORDER_WIDEST:
        return (double)item->size.width;
    case OC_ORDER_TALLEST:
        return (double)item->size.height;
    default:
        return item->area;
    }
}

static int compare_items(gconstpointer a, gconstpointer b, gpointer order)
{
    const OcItem *p = a, *q = b;
    double mine = key_of(p, *(OcOrder *)order), theirs = key_of(q, *(OcOrder *)order);
    if (mine != theirs)
        return mine > theirs ? -1 : 1;
    return (p->area < q->area) - (p->area > q->area);
}

static gboolean may_say(const OcRule *rule, OcWord word)
{
    return !rule || memchr(rule->words, word, rule->length);
}

static void fill_table(OcGround *ground)
{
    g_autoptr(OcGrid) grid = oc_grid_new_coarse(ground->instance, TABLE_POINTS);
    ground->guide = oc_guide_new(ground->instance, grid);
    oc_guide_start(ground->guide, NULL);
    OcMeter meter;
    oc_meter_start(&meter, &(OcBudget){0});
    oc_value_table_fill(ground->guide->table, OC_TABLE_INNER, 1, &meter);
    ground->work += meter.work;
}

double oc_pass_size(const OcInstance *instance)
{
    double area = 0;
    int n_tiles = 0;
    for (int t = 0; t < instance->n_tiles; t++) {
        if (instance->tile_most[t] > 0) {
            area += (double)instance->tiles[t].width * (double)instance->tiles[t].height;
            n_tiles++;
        }
    }
    const OcSpace *sheet = &instance->sheet;
    double blocks = (double)sheet->width * (double)sheet->height * n_tiles / MAX(area, 1);
    return MIN(blocks, n_tiles) * MIN(n_tiles, OC_MOST_IN_VIEW);
}

OcGround *oc_ground_new(const OcInstance *instance, const OcRule *rule)
{
    OcGround *ground = g_new0(OcGround, 1);
    ground->instance = instance;
    g_autofree OcItem *items = g_new(OcItem, instance->n_tiles);
    for (int t = 0; t < instance->n_tiles; t++) {
        const OcTile *tile = &instance->tiles[t];
        OcExtent size = {tile->width, tile->height};
        if (instance->tile_most[t] > 0)
            items[ground->n_items++] =
                (OcItem){size, (double)instance->tile_values[t], oc_extent_area(size), tile};
    }
    for (OcOrder order = 0; order < OC_N_ORDERS; order++) {
        if (order != OC_ORDER_DENSEST && !may_say(rule, OC_WORD_DENSEST_FIRST + order))
            continue;
        ground->items[order] = g_memdup2(items, ground->n_items * sizeof *items);
        g_qsort_with_data(ground->items[order], ground->n_items, sizeof *items, compare_items,
                          &order);
        ground->work += 100 * (guint64)ground->n_items;
    }
    if (may_say(rule, OC_WORD_ESTIMATE_TABLE) || may_say(rule, OC_WORD_ESTIMATE_FILL))
        fill_table(ground);
    double affordable = SHORTLIST_BUDGET / (oc_pass_size(instance) + 1);
    ground->shortlist = (int)CLAMP(affordable, 1, OC_LONGEST_SHORTLIST);
    return ground;
}

void oc_ground_free(OcGround *ground)
{
    for (OcOrder order = 0; order < OC_N_ORDERS; order++)
        g_free(ground->items[order]);
    g_clear_pointer(&ground->guide, oc_guide_unref);
    g_free(ground);
}
