#include "solver/sheet/tally.h"

static int cap_of(const OcKindFacts *kind)
{
    return kind->limited ? kind->most : kind->min;
}

/* The kinds most likely to run out go first, since the first word is tested on its own. */
static int compare_scarcity(gconstpointer a, gconstpointer b, gpointer data)
{
    const OcGuide *guide = data;
    int p = *(const int *)a, q = *(const int *)b;
    int charged = (guide->prices[q] > 0) - (guide->prices[p] > 0);
    return charged ? charged : guide->instance->kinds[p].most - guide->instance->kinds[q].most;
}

OcTally *oc_tally_new(const OcGuide *guide)
{
    const OcInstance *instance = guide->instance;
    OcTally *tally = g_new0(OcTally, 1);
    tally->guide = guide;
    tally->fields = g_new(OcField, instance->n_kinds);
    tally->wanted = g_new(int, instance->n_kinds);
    g_autofree int *order = g_memdup2(instance->by_density, (gsize)instance->n_kinds * sizeof(int));
    g_qsort_with_data(order, instance->n_kinds, sizeof(int), compare_scarcity, (gpointer)guide);

    GArray *words = g_array_new(FALSE, TRUE, sizeof(OcTallyWord));
    g_array_set_size(words, 1);
    for (int i = 0, shift = 0; i < instance->n_kinds; i++) {
        const OcKindFacts *kind = &instance->kinds[order[i]];
        tally->fields[order[i]].word = -1;
        if (kind->min > 0)
            tally->wanted[tally->n_wanted++] = order[i];
        if (cap_of(kind) == 0)
            continue;
        int bits = (int)g_bit_storage((gulong)cap_of(kind));
        if (shift + bits >= 64) {
            g_array_set_size(words, words->len + 1);
            shift = 0;
        }
        OcTallyWord *word = &g_array_index(words, OcTallyWord, words->len - 1);
        guint64 mask = ((guint64)1 << bits) - 1;
        tally->fields[order[i]] = (OcField){(int)words->len - 1, shift, mask};
        word->bias |= (mask - (guint64)cap_of(kind)) << shift;
        word->spare_bits |= (mask + 1) << shift;
        word->capped_bits |= kind->limited ? (2 * mask + 1) << shift : 0;
        word->kind_below[shift + bits] = order[i];
        shift += bits + 1;
    }
    tally->n_words = (int)words->len;
    tally->words = (OcTallyWord *)(gpointer)g_array_free(words, FALSE);
    return tally;
}

void oc_tally_free(OcTally *tally)
{
    g_free(tally->words);
    g_free(tally->fields);
    g_free(tally->wanted);
    g_free(tally);
}

double oc_tally_tile(const OcTally *tally, int tile, guint64 *counts)
{
    const OcInstance *instance = tally->guide->instance;
    double merit = (double)instance->tile_values[tile];
    for (int w = 0; w < tally->n_words; w++)
        counts[w] = 0;
    for (int u = 0; u < instance->tiles[tile].n_uses; u++) {
        OcUse use = instance->tiles[tile].uses[u];
        const OcField *field = &tally->fields[use.kind];
        int count = MIN(use.count, cap_of(&instance->kinds[use.kind]));
        if (field->word >= 0)
            counts[field->word] |= (guint64)count << field->shift;
        merit -= count * tally->guide->prices[use.kind];
    }
    return merit;
}

double oc_tally_saturate(const OcTally *tally, int word, guint64 passed, guint64 *sum)
{
    double lost = 0;
    for (; passed; passed &= passed - 1) {
        int kind = tally->words[word].kind_below[__builtin_ctzll(passed)];
        const OcField *field = &tally->fields[kind];
        guint64 surplus = (*sum >> field->shift & (2 * field->mask + 1)) -
                          (guint64)tally->guide->instance->kinds[kind].min;
        *sum -= surplus << field->shift;
        lost -= (double)surplus * tally->guide->prices[kind];
    }
    return lost;
}

gboolean oc_tally_meets_minimums(const OcTally *tally, const guint64 *counts)
{
    for (int i = 0; i < tally->n_wanted; i++)
        if (oc_tally_count(tally, counts, tally->wanted[i]) <
            tally->guide->instance->kinds[tally->wanted[i]].min)
            return FALSE;
    return TRUE;
}

gboolean oc_tally_room_suffices(const OcTally *tally, const guint64 *counts, double room,
                                double value)
{
    const OcInstance *instance = tally->guide->instance;
    for (int i = 0; i < tally->n_wanted; i++) {
        const OcKindFacts *kind = &instance->kinds[tally->wanted[i]];
        int missing = MAX(kind->min - oc_tally_count(tally, counts, tally->wanted[i]), 0);
        room -= missing * kind->area;
        value -= missing * (double)kind->value;
    }
    if (room < 0)
        return FALSE;
    for (int i = 0; i < instance->n_kinds && room > 0 && value > 0; i++) {
        const OcKindFacts *kind = &instance->kinds[instance->by_density[i]];
        int count = oc_tally_count(tally, counts, instance->by_density[i]);
        double copies = kind->most - MAX(count, kind->min);
        if (copies * kind->area > room)
            copies = room / kind->area;
        room -= copies * kind->area;
        value -= copies * (double)kind->value;
    }
    return value <= 0;
}
