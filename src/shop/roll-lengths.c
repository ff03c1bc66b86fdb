/* A roll cannot be turned, so its free end goes to the gauge and each length comes off behind the
 * knife. Waste is too narrow for that, and stays on a strip until the strip can be turned. */
#include "shop/roll-lengths.h"

/* The most strips in a stretch that is recognised when it repeats. */
#define MAX_PERIOD 24

typedef struct {
    guint first, end; /* Slices. */
    guint likeness;
} Strip;

static GArray *list_strips(OcRounds *rounds, OcSlab roll)
{
    GArray *strips = g_array_new(FALSE, FALSE, sizeof(Strip));
    for (guint first = roll.first, end = first; first < roll.end; first = end) {
        while (end + 1 < roll.end && oc_rounds_is_leftover(rounds, end))
            end++;
        for (end++; end < roll.end && oc_rounds_is_leftover(rounds, end);)
            end++;
        Strip strip = {first, end,
                       oc_rounds_likeness(rounds, oc_rounds_slices(rounds, roll, first, end))};
        g_array_append_val(strips, strip);
    }
    return strips;
}

static guint count_repeats(const Strip *strips, guint count, guint period)
{
    guint same = period;
    while (same < count && strips[same].likeness == strips[same - period].likeness)
        same++;
    return same / period;
}

GArray *oc_roll_lengths(OcRounds *rounds, const OcCutter *cutter)
{
    GArray *lengths = g_array_new(FALSE, FALSE, sizeof(OcRollLength));
    OcSlab roll = oc_rounds_whole(rounds, 0);
    if (roll.slicing != OC_SLICING_ROWS)
        return g_array_append_vals(lengths, &(OcRollLength){roll, 1}, 1);

    g_autoptr(GArray) strips = list_strips(rounds, roll);
    for (guint done = 0; done < strips->len;) {
        const Strip *next = &g_array_index(strips, Strip, done);
        guint left = strips->len - done, period = 1, times = count_repeats(next, left, 1);
        for (guint longer = 2; longer <= MAX_PERIOD && 3 * longer <= left; longer++) {
            OcLength length = oc_rounds_edge(rounds, roll, next[longer - 1].end) -
                              oc_rounds_edge(rounds, roll, next->first);
            if (cutter->table_depth > 0 && length > cutter->table_depth)
                break;
            guint repeats = count_repeats(next, left, longer);
            if (repeats >= 3 && repeats * longer > times * period) {
                period = longer;
                times = repeats;
            }
        }
        OcRollLength length = {oc_rounds_slices(rounds, roll, next->first, next[period - 1].end),
                               times};
        g_array_append_val(lengths, length);
        done += period * times;
    }
    return lengths;
}
