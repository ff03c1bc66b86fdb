/* Likeness is found from the leaves up by numbering each distinct description as it is met, so
 * equal numbers are a proof of equal parts and no hash can join two that differ. */
#include "shop/rounds.h"

#include <string.h>

#include "shop/offcuts.h"

struct OcRounds {
    const OcLayout *layout;
    const OcStock *stock;
    GArray *parts;
    OcSplitPart *splits;
    OcSlab *wholes;      /* One for each part. */
    guint *likenesses;   /* The same. */
    GArray *slices;      /* Of guint: the parts in each round, round after round. */
    GHashTable *numbers; /* From a Phrase to its number. */
};

/* A description so far, by its number, and two more figures. */
typedef struct {
    gint64 before, a, b;
} Phrase;

static guint hash_phrase(gconstpointer key)
{
    const Phrase *phrase = key;
    const guint64 odd = 0x9E3779B97F4A7C15u;
    guint64 sum = ((guint64)phrase->before * odd + (guint64)phrase->a) * odd + (guint64)phrase->b;
    return (guint)(sum * odd >> 32);
}

static gboolean phrases_equal(gconstpointer a, gconstpointer b)
{
    return memcmp(a, b, sizeof(Phrase)) == 0;
}

static guint describe(OcRounds *rounds, guint before, gint64 a, gint64 b)
{
    Phrase phrase = {before, a, b};
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(rounds->numbers, &phrase));
    if (number == 0) {
        number = g_hash_table_size(rounds->numbers) + 1;
        g_hash_table_insert(rounds->numbers, g_memdup2(&phrase, sizeof phrase),
                            GUINT_TO_POINTER(number));
    }
    return number;
}

static guint slice_part(const OcRounds *rounds, guint slice)
{
    return g_array_index(rounds->slices, guint, slice);
}

static guint describe_slices(OcRounds *rounds, OcSlab slab)
{
    guint number = 0;
    for (guint i = slab.first; i < slab.end; i++)
        number = describe(rounds, number, -(gint64)slab.slicing,
                          rounds->likenesses[slice_part(rounds, i)]);
    return number;
}

static guint describe_part(OcRounds *rounds, guint index)
{
    const OcPart *part = oc_part(rounds->parts, index);
    OcOutput output = oc_rounds_output(rounds, rounds->wholes[index]);
    guint number = describe(rounds, 0, output.kind, output.index);
    if (output.split.parts > 1)
        return describe(rounds, number, -1, part->placement); /* It has a name of its own. */
    if (part->rectangular)
        number = describe(rounds, number, part->bounds.width, part->bounds.height);
    for (guint i = 0; !part->rectangular && i < part->n_corners; i++)
        number = describe(rounds, number, part->corners[i].x - part->bounds.x,
                          part->corners[i].y - part->bounds.y);
    for (guint i = 0; output.kind == OC_OUTPUT_PART && i < 2; i++) {
        const OcRect *half = &oc_part(rounds->parts, part->halves[i])->bounds;
        number = describe(rounds, number, half->x - part->bounds.x, half->y - part->bounds.y);
        number = describe(rounds, number, -1, rounds->likenesses[part->halves[i]]);
    }
    return number;
}

static OcSlicing slicing_of(const OcRounds *rounds, guint index)
{
    const OcPart *part = oc_part(rounds->parts, index);
    if (part->cut < 0 || part->n_pieces == 0 || !part->rectangular)
        return OC_SLICING_NONE;
    const OcCut *cut = &g_array_index(rounds->layout->cuts, OcCut, part->cut);
    return cut->from.x == cut->to.x   ? OC_SLICING_COLUMNS
           : cut->from.y == cut->to.y ? OC_SLICING_ROWS
                                      : OC_SLICING_NONE;
}

static void gather_slices(OcRounds *rounds, OcSlab *slab, GArray *stack)
{
    slab->first = rounds->slices->len;
    g_array_append_val(stack, slab->part);
    while (stack->len > 0) {
        guint index = g_array_index(stack, guint, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        const guint *halves = oc_part(rounds->parts, index)->halves;
        if (slicing_of(rounds, index) == slab->slicing) {
            g_array_append_val(stack, halves[1]);
            g_array_append_val(stack, halves[0]);
        } else {
            g_array_append_val(rounds->slices, index);
        }
    }
    slab->end = rounds->slices->len;
}

OcRounds *oc_rounds_new(const OcLayout *layout, const OcJob *job)
{
    GArray *parts = oc_layout_parts(layout, job);
    if (!parts)
        return NULL;
    OcRounds *rounds = g_new(OcRounds, 1);
    *rounds = (OcRounds){layout,
                         oc_job_stock(job, layout->stock),
                         parts,
                         oc_layout_split_parts(layout, job),
                         g_new0(OcSlab, parts->len),
                         g_new0(guint, parts->len),
                         g_array_new(FALSE, FALSE, sizeof(guint)),
                         g_hash_table_new_full(hash_phrase, phrases_equal, g_free, NULL)};
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = parts->len; i-- > 0;) {
        OcSlab *whole = &rounds->wholes[i];
        *whole = (OcSlab){.part = i, .slicing = slicing_of(rounds, i)};
        int parent = oc_part(parts, i)->parent;
        if (whole->slicing == OC_SLICING_NONE) {
            rounds->likenesses[i] = describe_part(rounds, i);
        } else if (parent < 0 || slicing_of(rounds, parent) != whole->slicing) {
            gather_slices(rounds, whole, stack);
            rounds->likenesses[i] = describe_slices(rounds, *whole);
        }
    }
    return rounds;
}

void oc_rounds_free(OcRounds *rounds)
{
    g_array_unref(rounds->parts);
    g_free(rounds->splits);
    g_free(rounds->wholes);
    g_free(rounds->likenesses);
    g_array_unref(rounds->slices);
    g_hash_table_unref(rounds->numbers);
    g_free(rounds);
}

const OcPart *oc_rounds_part(const OcRounds *rounds, guint part)
{
    return oc_part(rounds->parts, part);
}

OcSlab oc_rounds_whole(const OcRounds *rounds, guint part)
{
    return rounds->wholes[part];
}

OcSlab oc_rounds_slices(const OcRounds *rounds, OcSlab slab, guint first, guint end)
{
    if (end - first == 1)
        return rounds->wholes[slice_part(rounds, first)];
    return (OcSlab){slab.part, slab.slicing, first, end};
}

OcRect oc_rounds_bounds(const OcRounds *rounds, OcSlab slab)
{
    if (slab.slicing == OC_SLICING_NONE)
        return oc_part(rounds->parts, slab.part)->bounds;
    const OcRect *first = &oc_part(rounds->parts, slice_part(rounds, slab.first))->bounds;
    const OcRect *last = &oc_part(rounds->parts, slice_part(rounds, slab.end - 1))->bounds;
    return (OcRect){first->x, first->y, last->x + last->width - first->x,
                    last->y + last->height - first->y};
}

OcLength oc_rounds_edge(const OcRounds *rounds, OcSlab slab, guint slice)
{
    gboolean past = slice == slab.end;
    const OcRect *box = &oc_part(rounds->parts, slice_part(rounds, slice - past))->bounds;
    return slab.slicing == OC_SLICING_COLUMNS ? box->x + past * box->width
                                              : box->y + past * box->height;
}

OcOutput oc_rounds_output(const OcRounds *rounds, OcSlab slab)
{
    const OcPart *part = oc_part(rounds->parts, slab.part);
    OcOutput output = {.kind = OC_OUTPUT_PART, .bounds = oc_rounds_bounds(rounds, slab)};
    if (part->n_pieces == 0) {
        gboolean keep =
            part->rectangular && oc_is_offcut(&part->bounds, rounds->stock, OC_OFFCUT_MIN_SIDE);
        output.kind = keep ? OC_OUTPUT_OFFCUT : OC_OUTPUT_WASTE;
    } else if (part->placement >= 0) {
        output.kind = OC_OUTPUT_PIECE;
        output.index =
            g_array_index(rounds->layout->placements, OcPlacement, part->placement).piece;
        output.split = rounds->splits[part->placement];
    }
    return output;
}

gboolean oc_rounds_is_leftover(const OcRounds *rounds, guint slice)
{
    return oc_part(rounds->parts, slice_part(rounds, slice))->n_pieces == 0;
}

guint oc_rounds_likeness(OcRounds *rounds, OcSlab slab)
{
    const OcSlab *whole = &rounds->wholes[slab.part];
    if (slab.first == whole->first && slab.end == whole->end)
        return rounds->likenesses[slab.part];
    return describe_slices(rounds, slab);
}
