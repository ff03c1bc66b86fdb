/* Where every slice of a round is cut at the same place, or has waste there, that cut can as well
 * come first and run through them all. The cuts that it crosses are then made in two halves. */
#include "shop/short-knife.h"

#include "shop/rounds.h"

/* Each one works the whole layout out anew. */
#define MAX_HALVINGS 16

static OcSlab slice_of(const OcRounds *rounds, OcSlab slab, guint slice)
{
    return oc_rounds_slices(rounds, slab, slice, slice + 1);
}

static gboolean is_waste(const OcRounds *rounds, OcSlab slab)
{
    return oc_rounds_output(rounds, slab).kind == OC_OUTPUT_WASTE;
}

static gboolean can_be_parted_at(const OcRounds *rounds, OcSlab strip, OcLength at)
{
    if (strip.slicing == OC_SLICING_NONE)
        return is_waste(rounds, strip);
    guint low = strip.first, high = strip.end;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        *(oc_rounds_edge(rounds, strip, middle) <= at ? &low : &high) = middle;
    }
    return oc_rounds_edge(rounds, strip, low) == at ||
           is_waste(rounds, slice_of(rounds, strip, low));
}

static gboolean runs_through(const OcRounds *rounds, OcSlab slab, OcLength at)
{
    for (guint i = slab.first; i < slab.end; i++)
        if (!can_be_parted_at(rounds, slice_of(rounds, slab, i), at))
            return FALSE;
    return TRUE;
}

/* The cut through all the slices that is nearest to their middle. FALSE when there is none. */
static gboolean find_halving(const OcRounds *rounds, OcSlab slab, const OcJob *job, OcCut *cut)
{
    guint strips = 0;
    OcSlab strip = slab;
    for (guint i = slab.first; i < slab.end; i++)
        if (!oc_rounds_is_leftover(rounds, i) && strips++ == 0)
            strip = slice_of(rounds, slab, i);
    /* Ahead of mere trims it adds no round. */
    if (strips > 1 && job->cutting.stages > 0)
        return FALSE;
    OcRect box = oc_rounds_bounds(rounds, slab);
    gboolean level = slab.slicing == OC_SLICING_COLUMNS;
    OcLength middle = level ? box.y + box.height / 2 : box.x + box.width / 2, best = -1;
    for (guint i = strip.first + 1; i < strip.end; i++) {
        OcLength at = oc_rounds_edge(rounds, strip, i);
        if ((best < 0 || ABS(at - middle) < ABS(best - middle)) && runs_through(rounds, slab, at))
            best = at;
    }
    *cut = level ? (OcCut){{box.x, best}, {box.x + box.width, best}}
                 : (OcCut){{best, box.y}, {best, box.y + box.height}};
    return best >= 0;
}

static gboolean lies_between(OcLength value, OcLength a, OcLength b)
{
    return MIN(a, b) < value && value < MAX(a, b);
}

/* Puts the new cut in at the index. Of the later ones it drops those along it, and halves those
 * that it crosses. */
static void cut_first(OcLayout *layout, guint index, OcCut first)
{
    g_autoptr(GArray) old = layout->cuts;
    layout->cuts = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(OcCut)), old->data, index);
    g_array_append_val(layout->cuts, first);
    gboolean level = first.from.y == first.to.y;
    for (guint i = index; i < old->len; i++) {
        OcCut cut = g_array_index(old, OcCut, i);
        OcPoint middle = {(cut.from.x + cut.to.x) / 2, (cut.from.y + cut.to.y) / 2};
        OcPoint met = level ? (OcPoint){middle.x, first.from.y} : (OcPoint){first.from.x, middle.y};
        gboolean abreast = level ? lies_between(middle.x, first.from.x, first.to.x)
                                 : lies_between(middle.y, first.from.y, first.to.y);
        gboolean along = level ? cut.from.y == met.y && cut.to.y == met.y
                               : cut.from.x == met.x && cut.to.x == met.x;
        gboolean crosses = level ? lies_between(met.y, cut.from.y, cut.to.y)
                                 : lies_between(met.x, cut.from.x, cut.to.x);
        if (abreast && crosses)
            g_array_append_vals(layout->cuts, (OcCut[]){{cut.from, met}, {met, cut.to}}, 2);
        else if (!abreast || !along)
            g_array_append_val(layout->cuts, cut);
    }
}

static gboolean halve_one_part(OcLayout *layout, const OcJob *job, OcLength knife)
{
    g_autoptr(OcRounds) rounds = oc_rounds_new(layout, job);
    guint count = rounds ? 2 * layout->cuts->len + 1 : 0;
    /* Nothing can go before the cuts that take lengths off a roll. */
    for (guint part = job->goal == OC_GOAL_ROLL; part < count; part++) {
        OcSlab slab = oc_rounds_whole(rounds, part);
        if (slab.first == slab.end)
            continue;
        OcRect box = oc_rounds_bounds(rounds, slab);
        gboolean too_long = (slab.slicing == OC_SLICING_COLUMNS ? box.height : box.width) > knife;
        OcCut cut;
        if (too_long && MIN(box.width, box.height) <= knife &&
            find_halving(rounds, slab, job, &cut)) {
            cut_first(layout, oc_rounds_part(rounds, part)->cut, cut);
            return TRUE;
        }
    }
    return FALSE;
}

OcLayout *oc_layout_for_knife(const OcLayout *layout, const OcJob *job, OcLength knife)
{
    OcLayout *copy = oc_layout_copy(layout);
    OcRect sheet = oc_layout_sheet(layout, job);
    gboolean more = knife > 0 && knife < MAX(sheet.width, sheet.height);
    for (int i = 0; more && i < MAX_HALVINGS; i++)
        more = halve_one_part(copy, job, knife);
    return copy;
}
