/* Every position in a round is at least as large as the slice that is left last, and the first is
 * the largest. So a few choices of that slice cover all that the machine's limits can ask for. */
#include "shop/gauge-side.h"

/* Each fault outweighs all those after it. */
enum {
    COST_IMPOSSIBLE = 64,
    COST_WASTE_AT_GAUGE = 32, /* A piece's size would then hang on that of the sheet. */
    COST_TWO_WAYS = 16,       /* Strips that lie two ways round cannot be cut together. */
    COST_TURN = 4,
    COST_HALF_TURN = 2,
    COST_HIGH_SIDE = 1, /* Figures from the top or left are those of the drawing. */
};

typedef struct {
    const OcRounds *rounds;
    OcSlab slab;
    const OcCutter *cutter;
} Round;

typedef struct {
    guint cuts, impossible;
    gboolean too_far, frees_pieces;
} Pass;

OcLimit oc_cutter_limit_on_position(const OcCutter *cutter, OcLength position)
{
    if (cutter->table_depth > 0 && position > cutter->table_depth)
        return OC_LIMIT_TABLE_DEPTH;
    return position < cutter->nearest_gauge ? OC_LIMIT_NEAREST_GAUGE : OC_LIMIT_NONE;
}

static OcLength span(const Round *round, guint from, guint to)
{
    return ABS(oc_rounds_edge(round->rounds, round->slab, to) -
               oc_rounds_edge(round->rounds, round->slab, from));
}

/* Cutting off the slices from first to end, with the edge before slice gauge at the gauge. */
static Pass weigh_pass(const Round *round, guint gauge, guint first, guint end)
{
    Pass pass = {.cuts = end - first};
    for (guint i = first; i < end; i++) {
        OcLength position = span(round, gauge, i < gauge ? i + 1 : i);
        OcLimit limit = oc_cutter_limit_on_position(round->cutter, position);
        pass.impossible += limit != OC_LIMIT_NONE;
        pass.too_far = pass.too_far || limit == OC_LIMIT_TABLE_DEPTH;
        pass.frees_pieces = pass.frees_pieces || !oc_rounds_is_leftover(round->rounds, i);
    }
    return pass;
}

static guint64 weigh(const Round *round, OcSide side, guint keeper, OcSide lie, gboolean *too_far)
{
    guint first = round->slab.first, end = round->slab.end;
    gboolean low = oc_side_is_low(side);
    Pass one =
        low ? weigh_pass(round, first, keeper + 1, end) : weigh_pass(round, end, first, keeper);
    Pass two = low ? weigh_pass(round, keeper + 1, first, keeper)
                   : weigh_pass(round, keeper, keeper + 1, end);
    *too_far = one.too_far || two.too_far;
    if (one.cuts == 0)
        return G_MAXUINT64;
    return (guint64)COST_IMPOSSIBLE * (one.impossible + two.impossible) +
           COST_WASTE_AT_GAUGE * oc_rounds_is_leftover(round->rounds, keeper) +
           COST_TWO_WAYS * (one.frees_pieces && two.cuts > 0) +
           COST_TURN * ((side != lie) + (two.cuts > 0)) +
           COST_HALF_TURN * (side == oc_side_opposite(lie)) + COST_HIGH_SIDE * !low;
}

#define N_KEEPERS 6

/* The first, last and widest of the slices, and of those that hold pieces. */
static void list_keepers(const Round *round, guint keepers[N_KEEPERS])
{
    guint first = round->slab.first, end = round->slab.end;
    for (gsize with_pieces = 0; with_pieces < 2; with_pieces++) {
        guint *found = &keepers[3 * with_pieces];
        found[0] = found[1] = found[2] = first;
        OcLength widest = 0;
        for (guint i = first; i < end; i++) {
            if (with_pieces && oc_rounds_is_leftover(round->rounds, i))
                continue;
            if (widest == 0)
                found[0] = i;
            found[1] = i;
            if (span(round, i, i + 1) > widest) {
                widest = span(round, i, i + 1);
                found[2] = i;
            }
        }
    }
}

/* The farthest cut that the gauge reaches from either side, if there is one. */
static void find_parting(const Round *round, OcGaugeSide *choice)
{
    OcSide sides[] = {choice->side, oc_side_opposite(choice->side)};
    OcLength farthest = 0;
    for (guint s = 0; s < G_N_ELEMENTS(sides); s++) {
        guint gauge = oc_side_is_low(sides[s]) ? round->slab.first : round->slab.end;
        for (guint i = round->slab.first + 1; i < round->slab.end; i++) {
            OcLength position = span(round, gauge, i);
            if (position > farthest && !oc_cutter_limit_on_position(round->cutter, position)) {
                farthest = position;
                *choice = (OcGaugeSide){.side = sides[s], .parting = i};
            }
        }
    }
}

OcGaugeSide oc_choose_gauge_side(const OcRounds *rounds, OcSlab slab, OcSide lie,
                                 const OcCutter *cutter)
{
    Round round = {rounds, slab, cutter};
    guint keepers[N_KEEPERS];
    list_keepers(&round, keepers);
    OcSide low = slab.slicing == OC_SLICING_COLUMNS ? OC_SIDE_LEFT : OC_SIDE_TOP;
    OcGaugeSide best = {0};
    guint64 least = G_MAXUINT64;
    gboolean best_too_far = FALSE;
    for (guint i = 0; i < 2 * N_KEEPERS; i++) {
        OcGaugeSide choice = {i % 2 ? oc_side_opposite(low) : low, keepers[i / 2], 0};
        gboolean too_far;
        guint64 cost = weigh(&round, choice.side, choice.keeper, lie, &too_far);
        if (cost < least) {
            least = cost;
            best = choice;
            best_too_far = too_far;
        }
    }
    if (best_too_far)
        find_parting(&round, &best);
    return best;
}
