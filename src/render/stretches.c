#include "render/stretches.h"

#include "shop/labels.h"

/* Ends that are tried for a stretch that repeats, from the farthest back. */
#define MAX_ENDS_TRIED 64

typedef struct {
    GArray *placements; /* From the roll's start. */
    GArray *gaps;       /* Of guint: the placements at whose top no piece crosses the roll. */
    const GArray *flaws;
    OcLength length;
} Roll;

static const OcPlacement *placement(const Roll *roll, guint index)
{
    return &g_array_index(roll->placements, OcPlacement, index);
}

static void find_gaps(Roll *roll)
{
    OcLength reach = 0;
    for (guint i = 0; i < roll->placements->len; i++) {
        const OcRect *box = &placement(roll, i)->box;
        if (box->y >= reach)
            g_array_append_val(roll->gaps, i);
        reach = MAX(reach, box->y + box->height);
    }
}

static gboolean has_flaw(const Roll *roll, OcLength from, OcLength to)
{
    for (guint i = 0; i < roll->flaws->len; i++) {
        const OcRect *flaw = &g_array_index(roll->flaws, OcRect, i);
        if (flaw->y < to && flaw->y + flaw->height > from)
            return TRUE;
    }
    return FALSE;
}

static gboolean alike(const OcPlacement *a, const OcPlacement *b, OcLength shift)
{
    return a->piece == b->piece && a->turn == b->turn && a->mirror == b->mirror && !a->copy &&
           !b->copy && a->box.x == b->box.x && a->box.y + shift == b->box.y;
}

/* How often the placements from first to end stand one after another, with nothing between. */
static guint count_times(const Roll *roll, guint first, guint end)
{
    OcLength from = placement(roll, first)->box.y, length = placement(roll, end)->box.y - from;
    guint count = end - first, same = end, total = roll->placements->len;
    while (same < total && alike(placement(roll, same - count), placement(roll, same), length))
        same++;
    guint times = (same - first) / count;
    for (; times > 1; times--) {
        guint next = first + times * count;
        OcLength to = from + times * length;
        if (to <= (next < total ? placement(roll, next)->box.y : roll->length) &&
            !has_flaw(roll, from, to))
            break;
    }
    return times;
}

static OcLength gap_at(const Roll *roll, guint gap)
{
    return placement(roll, g_array_index(roll->gaps, guint, gap))->box.y;
}

/* The gap is the first at or after from. */
static OcStretch next_stretch(const Roll *roll, guint gap, OcLength from, OcLength longest)
{
    if (roll->length - from <= longest)
        return (OcStretch){from, roll->length, 1};
    guint end = gap;
    while (end < roll->gaps->len && gap_at(roll, end) <= from + longest)
        end++;
    if (end == gap || gap_at(roll, end - 1) < from + longest / 3)
        return (OcStretch){from, from + longest, 1};

    OcStretch best = {from, gap_at(roll, end - 1), 1};
    const guint *gaps = (const guint *)roll->gaps->data;
    for (guint i = end - 1; gap_at(roll, gap) == from && i > gap && end - i <= MAX_ENDS_TRIED;
         i--) {
        OcStretch other = {from, gap_at(roll, i), count_times(roll, gaps[gap], gaps[i])};
        /* A shorter one must carry well past the best, or it would only add a page. */
        if (oc_stretch_end(&other) > oc_stretch_end(&best) + longest / 2)
            best = other;
    }
    return best;
}

GArray *oc_layout_stretches(const OcLayout *layout, const OcJob *job, OcLength longest)
{
    g_autoptr(GArray) placements = g_array_copy(layout->placements);
    g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(guint));
    Roll roll = {placements, gaps, oc_job_stock(job, layout->stock)->defects,
                 oc_layout_sheet(layout, job).height};
    g_array_sort(placements, oc_compare_places);
    find_gaps(&roll);
    GArray *stretches = g_array_new(FALSE, FALSE, sizeof(OcStretch));
    guint gap = 0;
    for (OcLength from = 0; from < roll.length;) {
        while (gap < gaps->len && gap_at(&roll, gap) < from)
            gap++;
        OcStretch stretch = next_stretch(&roll, gap, from, longest);
        g_array_append_val(stretches, stretch);
        from = oc_stretch_end(&stretch);
    }
    return stretches;
}
