/* The recurrence of Gilmore and Gomory (1966), narrowed to layouts in which every part has a tile
 * in its corner and is first cut along one of that tile's edges. This loses little, and costs one
 * pass over the table for each tile instead of one for each cut position, which is what pricing
 * needs: hundreds of tables in a second. The table knows no quantities. They come in when a pattern
 * is laid, part by part, with the table as the estimate of what the rest will bring. */
#include "solver/order/corner-table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MOST_ROUNDS 4 /* A higher limit on stages is treated as this one. */
#define CELLS_PER_TICK 4.0
#define MOST_CELLS 16e6
#define LEAST_SIDE 8
#define TICKS_BETWEEN_POLLS 1000000

enum {
    ACROSS,
    DOWN
}; /* The first cut: under the tile's row, or beside its column. */

typedef struct {
    gint64 width, height;
    int columns, rows; /* Of the grid, rounded up. */
    float worth;
    int tile;
} Item;

/* The parts that have so many rounds left, the current one included, in one direction. With no
 * limit on stages there is one layer, which cuts both ways. */
typedef struct Layer Layer;
struct Layer {
    float *best;
    gboolean cuts[2];
    const Layer *inner; /* For a part that is cut the other way next; NULL after the last round. */
};

struct OcCornerTable {
    const OcProblem *problem;
    double *prices;
    int columns, rows; /* The grid's last indices. */
    Item *items;
    int n_items, n_layers;
    Layer layers[2 * MOST_ROUNDS];
    float *nothing; /* A row of zeros. */
};

static double tile_worth(const OcTile *tile, const double *prices, const gint64 *need)
{
    double worth = 0;
    for (int u = 0; u < tile->n_uses; u++) {
        OcUse use = tile->uses[u];
        worth += prices[use.kind] * (double)CLAMP(need[use.kind], 0, use.count);
    }
    return worth;
}

static int compare_areas(const void *a, const void *b)
{
    const Item *first = a, *second = b;
    double more = (double)second->width * (double)second->height -
                  (double)first->width * (double)first->height;
    return more != 0 ? (more > 0) - (more < 0) : first->tile - second->tile;
}

static void list_items(OcCornerTable *table, const gint64 *need)
{
    const OcProblem *problem = table->problem;
    table->items = g_new(Item, problem->tiles->len + 1);
    for (guint i = 0; i < problem->tiles->len; i++) {
        const OcTile *tile = oc_problem_tile(problem, i);
        double worth = tile_worth(tile, table->prices, need);
        if (worth > 0)
            table->items[table->n_items++] = (Item){
                .width = tile->width, .height = tile->height, .worth = (float)worth, .tile = i};
    }
    qsort(table->items, table->n_items, sizeof(Item), compare_areas);
}

static void choose_grid(OcCornerTable *table, guint64 work)
{
    double width = (double)MAX(table->problem->width, 1);
    double height = (double)MAX(table->problem->height, 1);
    double cells = MIN((double)work * CELLS_PER_TICK / (table->n_items + 4), MOST_CELLS);
    cells = MAX(cells / table->n_layers, LEAST_SIDE * LEAST_SIDE);
    double rows = MIN(height, MAX(sqrt(cells * height / width), LEAST_SIDE));
    double columns = MIN(width, MAX(cells / rows, LEAST_SIDE));
    table->columns = (int)columns;
    table->rows = (int)MIN(height, MAX(cells / columns, LEAST_SIDE));
    for (Item *item = table->items; item < table->items + table->n_items; item++) {
        item->columns = (int)oc_divide_up(item->width * table->columns, table->problem->width);
        item->rows = (int)oc_divide_up(item->height * table->rows, table->problem->height);
    }
}

static const float *row_of(const OcCornerTable *table, const Layer *layer, int row)
{
    return layer ? layer->best + (gsize)row * (table->columns + 1) : table->nothing;
}

static void add_row(float *restrict best, const float *restrict beside, const float *restrict below,
                    float worth, int count)
{
#pragma omp simd
    for (int i = 0; i < count; i++) {
        float sum = worth + beside[i] + below[i];
        best[i] = sum > best[i] ? sum : best[i];
    }
}

/* Any number of columns of this width and worth. Each run of that width depends only on the last.
 */
static void add_columns(float *best, int width, float worth, int count)
{
    for (int start = width; start < count; start += width) {
        int end = MIN(start + width, count);
#pragma omp simd
        for (int i = start; i < end; i++) {
            float sum = worth + best[i - width];
            best[i] = sum > best[i] ? sum : best[i];
        }
    }
}

static void fill_row(const OcCornerTable *table, const Layer *layer, int row)
{
    int count = table->columns + 1;
    float *best = layer->best + (gsize)row * count;
    const Item *end = table->items + table->n_items;
    memcpy(best, row_of(table, layer->inner == layer ? NULL : layer->inner, row),
           count * sizeof *best);
    for (const Item *item = table->items; layer->cuts[ACROSS] && item < end; item++)
        if (item->rows < row || (item->rows == row && !layer->cuts[DOWN]))
            add_row(best + item->columns, row_of(table, layer->inner, item->rows),
                    row_of(table, layer, row - item->rows) + item->columns, item->worth,
                    count - item->columns);
    for (const Item *item = end; layer->cuts[DOWN] && item-- > table->items;) {
        if (item->rows > row)
            continue;
        float worth = item->worth + row_of(table, layer->inner, row - item->rows)[item->columns];
        if (worth >= best[item->columns])
            add_columns(best, item->columns, worth, count);
    }
}

OcCornerTable *oc_corner_table_new(const OcProblem *problem, const double *prices,
                                   const gint64 *need, guint64 work, OcMeter *meter)
{
    g_autoptr(OcCornerTable) table = g_new0(OcCornerTable, 1);
    table->problem = problem;
    table->prices = g_memdup2(prices, problem->kinds->len * sizeof *prices);
    table->n_layers = problem->stages ? 2 * MIN(problem->stages, MOST_ROUNDS) : 1;
    list_items(table, need);
    choose_grid(table, work);
    table->nothing = g_new0(float, table->columns + 1);
    double row_ticks = 30 + (table->n_items + 4) * (8 + table->columns / CELLS_PER_TICK);
    for (int i = 0; i < table->n_layers; i++) {
        Layer *layer = &table->layers[i];
        layer->best = g_new(float, (gsize)(table->columns + 1) * (table->rows + 1));
        layer->cuts[ACROSS] = i % 2 == ACROSS;
        layer->cuts[DOWN] = i % 2 == DOWN || !problem->stages;
        layer->inner = !problem->stages ? layer : i >= 2 ? &table->layers[(i - 2) ^ 1] : NULL;
        for (int row = 0; row <= table->rows; row++) {
            fill_row(table, layer, row);
            if (row % 8 == 0 && !oc_meter_spend(meter, (guint64)(8 * row_ticks)))
                return NULL;
        }
    }
    return g_steal_pointer(&table);
}

void oc_corner_table_free(OcCornerTable *table)
{
    for (int i = 0; i < table->n_layers; i++)
        g_free(table->layers[i].best);
    g_free(table->nothing);
    g_free(table->items);
    g_free(table->prices);
    g_free(table);
}

gboolean oc_corner_table_is_coarse(const OcCornerTable *table)
{
    return table->columns < table->problem->width || table->rows < table->problem->height;
}

typedef struct {
    gint64 x, y, width, height;
    const Layer *layer;
} Part;

typedef struct {
    const Item *item;
    const Layer *layer;
    int cut;
    double worth;
} Choice;

typedef struct {
    const OcCornerTable *table;
    const OcCornerWish *wish;
    gint64 *need;
    double columns_per_step, rows_per_step;
    guint64 work;
} Laying;

static double estimate(const Laying *laying, const Part *part)
{
    int row = (int)((double)part->height * laying->rows_per_step + 1e-6);
    int column = (int)((double)part->width * laying->columns_per_step + 1e-6);
    return row_of(laying->table, part->layer, row)[column];
}

/* What is left of a part: first the rest of the tile's own strip, then all beyond the strip. */
static inline void split(const Part *part, const Choice *choice, Part rest[2])
{
    gint64 width = choice->item->width, height = choice->item->height;
    gboolean across = choice->cut == ACROSS;
    rest[!across] =
        (Part){part->x + width, part->y, part->width - width, across ? height : part->height, NULL};
    rest[across] = (Part){part->x, part->y + height, across ? part->width : width,
                          part->height - height, NULL};
    rest[0].layer = choice->layer->inner;
    rest[1].layer = choice->layer;
}

static gboolean holds(const OcTile *tile, int kind)
{
    for (int u = 0; u < tile->n_uses; u++)
        if (tile->uses[u].kind == kind)
            return TRUE;
    return kind < 0;
}

static void choose(Laying *laying, const Part *part, int kind, Choice *best)
{
    const OcCornerTable *table = laying->table;
    const Layer *turned = part->layer->inner == part->layer ? NULL : part->layer->inner;
    const Layer *layers[] = {part->layer, turned};
    laying->work += 20 + table->n_items;
    for (const Item *item = table->items; item < table->items + table->n_items; item++) {
        if (item->width > part->width || item->height > part->height)
            continue;
        const OcTile *tile = oc_problem_tile(table->problem, item->tile);
        double worth = tile_worth(tile, table->prices, laying->need);
        if (worth <= 0 || !holds(tile, kind))
            continue;
        laying->work += 25;
        if (laying->wish->noise > 0)
            worth *= 1 + laying->wish->noise * oc_random_fraction(laying->wish->random);
        for (int option = 0; option < 4; option++) {
            Choice choice = {item, layers[option / 2], option % 2, worth};
            if (!choice.layer || !choice.layer->cuts[choice.cut])
                continue;
            Part rest[2];
            split(part, &choice, rest);
            choice.worth += estimate(laying, &rest[0]) + estimate(laying, &rest[1]);
            /* Rounding must not decide between equals: the larger tile comes first. */
            if (choice.worth > best->worth * (1 + 2e-6))
                *best = choice;
        }
    }
}

/* The lowest band that brings about the most for its height, and has room for the first kind. */
static gint64 choose_height(const Laying *laying, const Layer *layer)
{
    const OcCornerTable *table = laying->table;
    int chosen = table->rows, lowest = table->rows;
    for (const Item *item = table->items; item < table->items + table->n_items; item++)
        if (holds(oc_problem_tile(table->problem, item->tile), laying->wish->first_kind))
            lowest = MIN(lowest, item->rows);
    int highest = table->rows;
    if (laying->wish->noise > 0)
        highest -= (int)oc_random_below(laying->wish->random, table->rows - lowest + 1);
    double best = 0;
    for (int row = lowest; row <= highest; row++) {
        double rate = row_of(table, layer, row)[table->columns] / (double)row;
        if (rate > best * (1 + 1e-5)) {
            best = rate;
            chosen = row;
        }
    }
    return oc_divide_up(chosen * table->problem->height, table->rows);
}

static void choose_first(Laying *laying, Part *part, Choice *choice)
{
    const OcCornerTable *table = laying->table;
    if (table->n_layers > 1) {
        if (!laying->wish->band)
            choose(laying, part, laying->wish->first_kind, choice);
        part->layer--;
    }
    if (laying->wish->band)
        part->height = choose_height(laying, part->layer);
    choose(laying, part, laying->wish->first_kind, choice);
}

OcPattern *oc_corner_table_lay(OcCornerTable *table, const OcCornerWish *wish, OcMeter *meter)
{
    const OcProblem *problem = table->problem;
    OcPattern *pattern = oc_pattern_new();
    if (table->n_items == 0)
        return pattern;
    g_autofree gint64 *need = g_memdup2(wish->need, problem->kinds->len * sizeof *need);
    Laying laying = {table,
                     wish,
                     need,
                     table->columns / (double)problem->width,
                     table->rows / (double)problem->height,
                     500};
    g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(Part));
    Part part = {0, 0, problem->width, problem->height, &table->layers[table->n_layers - 1]};
    Choice choice = {0};
    choose_first(&laying, &part, &choice);
    for (;;) {
        if (choice.item) {
            const OcTile *tile = oc_problem_tile(problem, choice.item->tile);
            for (int u = 0; u < tile->n_uses; u++)
                need[tile->uses[u].kind] -= tile->uses[u].count;
            oc_pattern_add(pattern, choice.item->tile, part.x, part.y);
            Part rest[2];
            split(&part, &choice, rest);
            for (int i = 1; i >= 0; i--)
                if (rest[i].layer && rest[i].width > 0 && rest[i].height > 0)
                    g_array_append_val(parts, rest[i]);
        }
        if (parts->len == 0)
            break;
        if (laying.work > TICKS_BETWEEN_POLLS) {
            if (!oc_meter_spend(meter, laying.work))
                return pattern;
            laying.work = 0;
        }
        part = g_array_index(parts, Part, parts->len - 1);
        g_array_set_size(parts, parts->len - 1);
        choice = (Choice){0};
        choose(&laying, &part, -1, &choice);
    }
    oc_meter_spend(meter, laying.work);
    return pattern;
}
