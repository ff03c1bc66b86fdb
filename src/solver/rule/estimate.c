/* The first four are BK1 to BK4 of the paper on bred rules (see docs/engines-rules.md). Each
 * borrows the pieces that it counts, so that two spaces never count the same one. */
#include "solver/rule/estimate.h"

/* Beyond so many pieces, a trial fill takes the table's word for the rest. */
#define MOST_FILL_STEPS 24

static const float kept_after_discount[] = {1, 0.99F, 0.96F, 0.85F};

void oc_judge_look(OcJudge *judge, OcExtent room)
{
    const OcGround *ground = judge->ground;
    const OcItem *items = ground->items[judge->settings.order];
    gboolean has_minimums = ground->instance->has_minimums;
    judge->n_in_view = judge->n_owed = 0;
    for (int owed = has_minimums; owed >= 0; owed--) {
        for (int i = 0; i < ground->n_items && judge->n_in_view < OC_MOST_IN_VIEW; i++) {
            if (oc_supply_offers(&judge->supply, &items[i], room) &&
                (!has_minimums || (oc_supply_wanted(&judge->supply, items[i].tile) > 0) == owed))
                judge->in_view[judge->n_in_view++] = &items[i];
        }
        judge->n_owed += owed * judge->n_in_view;
        judge->work += 3 * (guint64)ground->n_items;
    }
}

/* Borrows as many copies as are left, up to a most. */
static int borrow(OcJudge *judge, const OcItem *item, gint64 most)
{
    int copies = (int)MIN(most, oc_supply_copies(&judge->supply, item->tile));
    if (copies <= 0 || judge->n_loans == OC_MOST_LOANS)
        return 0;
    judge->loans[judge->n_loans++] = (OcLoan){item->tile, copies};
    oc_supply_take(&judge->supply, item->tile, copies);
    judge->work += 20;
    return copies;
}

static void repay_all(OcJudge *judge)
{
    while (judge->n_loans > 0) {
        const OcLoan *loan = &judge->loans[--judge->n_loans];
        oc_supply_take(&judge->supply, loan->tile, -loan->copies);
    }
}

/* A greedy knapsack on area. */
static double estimate_area(OcJudge *judge, OcExtent room)
{
    double area = oc_extent_area(room), worth = 0;
    for (int i = 0; i < judge->n_in_view; i++) {
        const OcItem *item = judge->in_view[i];
        if (item->area > area || !oc_extent_fits(item->size, room))
            continue;
        int copies = borrow(judge, item, (gint64)MIN(area / item->area, G_MAXINT));
        area -= copies * item->area;
        worth += copies * item->value;
    }
    judge->work += 2 * (guint64)judge->n_in_view;
    return worth;
}

/* The first piece as often as it goes, and the knapsack beside and below it. */
static double estimate_array(OcJudge *judge, OcExtent room)
{
    for (int i = 0; i < judge->n_in_view; i++) {
        const OcItem *item = judge->in_view[i];
        if (!oc_supply_offers(&judge->supply, item, room))
            continue;
        gint64 copies = oc_supply_copies(&judge->supply, item->tile);
        gint64 columns = MIN(room.width / item->size.width, copies);
        gint64 rows = MIN(room.height / item->size.height, copies / columns);
        OcExtent block = {columns * item->size.width, rows * item->size.height};
        double worth = borrow(judge, item, columns * rows) * item->value;
        worth += estimate_area(judge, oc_room_beside(room, block, OC_ALONG_Y));
        return worth + estimate_area(judge, oc_room_below(room, block, OC_ALONG_Y));
    }
    return 0;
}

/* A row along the top, and the knapsack in the gaps under its pieces and below it. */
static double estimate_row(OcJudge *judge, OcExtent room)
{
    OcExtent series[OC_MOST_IN_VIEW], row = {0, 0};
    int n_series = 0;
    double worth = 0;
    for (int i = 0; i < judge->n_in_view; i++) {
        const OcItem *item = judge->in_view[i];
        if (!oc_extent_fits(item->size, (OcExtent){room.width - row.width, room.height}))
            continue;
        int copies = borrow(judge, item, (room.width - row.width) / item->size.width);
        if (copies == 0)
            continue;
        series[n_series++] = (OcExtent){copies * item->size.width, item->size.height};
        row = (OcExtent){row.width + copies * item->size.width, MAX(row.height, item->size.height)};
        worth += copies * item->value;
    }
    for (int i = 0; i < n_series; i++) {
        if (series[i].height < row.height)
            worth +=
                estimate_area(judge, (OcExtent){series[i].width, row.height - series[i].height});
    }
    return worth + estimate_area(judge, oc_room_below(room, row, OC_ALONG_Y));
}

/* Shelves as tall as their first piece (Coffman, Garey, Johnson and Tarjan 1980). */
static double estimate_shelves(OcJudge *judge, OcExtent room)
{
    OcExtent shelf = {0, 0}; /* What is free of the open one. */
    double worth = 0;
    for (int i = 0; i < judge->n_in_view; i++) {
        const OcItem *item = judge->in_view[i];
        if (oc_extent_fits(item->size, shelf)) {
            int copies = borrow(judge, item, shelf.width / item->size.width);
            shelf.width -= copies * item->size.width;
            worth += copies * item->value;
        }
        if (!oc_extent_fits(item->size, room))
            continue;
        gint64 columns = room.width / item->size.width;
        gint64 rows = room.height / item->size.height;
        int copies = borrow(judge, item, MIN(columns, G_MAXINT) * MIN(rows, G_MAXINT));
        if (copies == 0)
            continue;
        room.height -= ((copies - 1) / columns + 1) * item->size.height;
        shelf = (OcExtent){room.width - ((copies - 1) % columns + 1) * item->size.width,
                           item->size.height};
        worth += copies * item->value;
    }
    judge->work += 3 * (guint64)judge->n_in_view;
    return worth;
}

static double estimate_table(OcJudge *judge, OcExtent room)
{
    judge->work += 5;
    const OcGuide *guide = judge->ground->guide;
    const OcAxis *axes = guide->table->grid->axes;
    return guide->unit * oc_layer_at(guide->table->inner,
                                     oc_axis_floor(&axes[OC_ALONG_X], room.width),
                                     oc_axis_floor(&axes[OC_ALONG_Y], room.height));
}

/* The piece that the table likes best in the corner of a space; NULL when none fits. */
static const OcItem *best_by_table(OcJudge *judge, OcExtent room, OcAxisName *first)
{
    const OcGuide *guide = judge->ground->guide;
    const OcLayer *table = guide->table->inner;
    const OcAxis *x = &guide->table->grid->axes[OC_ALONG_X], *y = x + 1;
    int across = oc_axis_floor(x, room.width), down = oc_axis_floor(y, room.height);
    double kept = guide->unit * kept_after_discount[judge->settings.discount];
    const OcItem *best = NULL;
    double best_score = 0;
    for (int i = 0; i < judge->n_in_view; i++) {
        const OcItem *item = judge->in_view[i];
        if (!oc_extent_fits(item->size, room) || !oc_supply_has(&judge->supply, item->tile))
            continue;
        int beside = oc_axis_floor(x, room.width - item->size.width);
        int below = oc_axis_floor(y, room.height - item->size.height);
        gint32 along_x = oc_layer_at(table, beside, down) +
                         oc_layer_at(table, oc_axis_floor(x, item->size.width), below);
        gint32 along_y = oc_layer_at(table, beside, oc_axis_floor(y, item->size.height)) +
                         oc_layer_at(table, across, below);
        double score = item->value + kept * MAX(along_x, along_y);
        if (score > best_score) {
            best = item;
            best_score = score;
            *first = along_x > along_y ? OC_ALONG_X : OC_ALONG_Y;
        }
        judge->work += 6;
    }
    judge->work += judge->n_in_view;
    return best;
}

/* Fills the space piece by piece as the table advises, with the pieces that are really left. */
static double estimate_fill(OcJudge *judge, OcExtent room)
{
    OcExtent waiting[MOST_FILL_STEPS + 1] = {room};
    double worth = 0;
    for (int n_waiting = 1, steps = 0; n_waiting > 0;) {
        room = waiting[--n_waiting];
        double hope = estimate_table(judge, room);
        if (hope == 0 || steps == MOST_FILL_STEPS) {
            worth += hope;
            continue;
        }
        OcAxisName first = OC_ALONG_X;
        const OcItem *item = best_by_table(judge, room, &first);
        if (!item)
            continue;
        steps++;
        worth += borrow(judge, item, 1) * item->value;
        OcExtent beside = oc_room_beside(room, item->size, first);
        OcExtent below = oc_room_below(room, item->size, first);
        gboolean beside_next = oc_extent_area(beside) < oc_extent_area(below);
        waiting[n_waiting++] = beside_next ? below : beside;
        waiting[n_waiting++] = beside_next ? beside : below;
    }
    return worth;
}

static float estimate(OcJudge *judge, OcEstimator estimator, OcExtent room)
{
    static double (*const estimators[])(OcJudge *, OcExtent) = {
        estimate_area,    estimate_array, estimate_row,
        estimate_shelves, estimate_table, estimate_fill,
    };
    if (!oc_extent_fits(judge->ground->instance->least, room))
        return 0;
    /* A fill has used the discount already, to choose its pieces. */
    float kept = estimator == OC_ESTIMATOR_FILL ? 1 : kept_after_discount[judge->settings.discount];
    return kept * (float)estimators[estimator](judge, room);
}

/* The smaller space is the harder to fill, so it has first call on the pieces. */
static OcVerdict judge_way(OcJudge *judge, OcEstimator estimator, OcExtent room, OcExtent block,
                           OcAxisName first)
{
    OcExtent beside = oc_room_beside(room, block, first), below = oc_room_below(room, block, first);
    OcVerdict verdict = {.first = first};
    gboolean beside_first = oc_extent_area(beside) < oc_extent_area(below);
    if (beside_first)
        verdict.beside = estimate(judge, estimator, beside);
    verdict.below = estimate(judge, estimator, below);
    if (!beside_first)
        verdict.beside = estimate(judge, estimator, beside);
    repay_all(judge);
    return verdict;
}

OcVerdict oc_judge_cut(OcJudge *judge, OcEstimator estimator, OcExtent room, OcExtent block)
{
    /* Among equals, the way that leaves the larger space whole. */
    OcAxisName likely = oc_extent_area(oc_room_beside(room, block, OC_ALONG_X)) >
                                oc_extent_area(oc_room_below(room, block, OC_ALONG_Y))
                            ? OC_ALONG_X
                            : OC_ALONG_Y;
    OcVerdict one = judge_way(judge, estimator, room, block, likely);
    if (block.width == room.width || block.height == room.height)
        return one;
    OcVerdict other = judge_way(judge, estimator, room, block, !likely);
    return other.beside + other.below > one.beside + one.below ? other : one;
}
