#include "shop/piles.h"

typedef struct {
    OcPile pile;
    OcRect bounds;
    gpointer key;
} Entry;

struct OcPiles {
    OcRounds *rounds;
    GHashTable *by_key; /* Owns the entries. */
    GTree *by_size;
    guint started;
};

static int larger_first(gconstpointer a, gconstpointer b)
{
    const Entry *p = a, *q = b;
    OcArea difference =
        (OcArea)q->bounds.width * q->bounds.height - (OcArea)p->bounds.width * p->bounds.height;
    if (difference != 0)
        return difference > 0 ? 1 : -1;
    return (p->pile.serial > q->pile.serial) - (p->pile.serial < q->pile.serial);
}

static void free_entry(gpointer entry)
{
    g_array_unref(((Entry *)entry)->pile.copies);
    g_free(entry);
}

OcPiles *oc_piles_new(OcRounds *rounds)
{
    OcPiles *piles = g_new(OcPiles, 1);
    *piles = (OcPiles){rounds, g_hash_table_new_full(NULL, NULL, NULL, free_entry),
                       g_tree_new(larger_first), 0};
    return piles;
}

void oc_piles_free(OcPiles *piles)
{
    g_tree_unref(piles->by_size);
    g_hash_table_unref(piles->by_key);
    g_free(piles);
}

static gpointer key_for(OcPiles *piles, OcSlab slab, OcSide lie)
{
    return GSIZE_TO_POINTER((gsize)oc_rounds_likeness(piles->rounds, slab) * 4 + lie);
}

gboolean oc_piles_have_like(OcPiles *piles, OcSlab slab, OcSide lie)
{
    return g_hash_table_contains(piles->by_key, key_for(piles, slab, lie));
}

guint oc_piles_add(OcPiles *piles, OcSlab slab, OcSide lie, const GArray *offsets)
{
    gpointer key = key_for(piles, slab, lie);
    OcRect bounds = oc_rounds_bounds(piles->rounds, slab);
    Entry *entry = g_hash_table_lookup(piles->by_key, key);
    if (!entry) {
        entry = g_new(Entry, 1);
        *entry = (Entry){
            {slab, lie, g_array_new(FALSE, FALSE, sizeof(OcPoint)), ++piles->started}, bounds, key};
        g_hash_table_insert(piles->by_key, key, entry);
        g_tree_insert(piles->by_size, entry, entry);
    }
    for (guint i = 0; i < offsets->len; i++) {
        OcPoint offset = g_array_index(offsets, OcPoint, i);
        offset.x += bounds.x - entry->bounds.x;
        offset.y += bounds.y - entry->bounds.y;
        g_array_append_val(entry->pile.copies, offset);
    }
    return entry->pile.serial;
}

gboolean oc_piles_take(OcPiles *piles, OcPile *pile)
{
    GTreeNode *first = g_tree_node_first(piles->by_size);
    if (!first)
        return FALSE;
    Entry *entry = g_tree_node_value(first);
    *pile = entry->pile;
    g_array_ref(pile->copies);
    g_tree_remove(piles->by_size, entry);
    g_hash_table_remove(piles->by_key, entry->key);
    return TRUE;
}
