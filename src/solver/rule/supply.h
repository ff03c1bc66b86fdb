/* The paper's list of pieces available: how many of each kind may still be laid. */
#pragma once

#include "solver/core/random.h"
#include "solver/rule/ground.h"

typedef struct {
    int *left;
    const OcKindFacts *kinds;
    guint64 hash; /* Of the copies taken. */
} OcSupply;

static inline int oc_supply_copies(const OcSupply *supply, const OcTile *tile)
{
    return oc_tile_copies_left(tile, supply->left);
}

static inline gboolean oc_supply_has(const OcSupply *supply, const OcTile *tile)
{
    return oc_tile_is_left(tile, 1, supply->left);
}

/* How many of the kind a minimum still calls for; 0 or less when it is met. */
static inline int oc_supply_owed(const OcSupply *supply, int kind)
{
    return supply->left[kind] - supply->kinds[kind].most + supply->kinds[kind].min;
}

/* How many copies of the tile would each bring a minimum nearer. */
static inline int oc_supply_wanted(const OcSupply *supply, const OcTile *tile)
{
    int wanted = 0;
    for (int u = 0; u < tile->n_uses; u++) {
        int owed = oc_supply_owed(supply, tile->uses[u].kind);
        if (owed > 0)
            wanted = MAX(wanted, (owed - 1) / tile->uses[u].count + 1);
    }
    return wanted;
}

/* A piece of no value is laid only for its minimum. */
static inline gboolean oc_supply_offers(const OcSupply *supply, const OcItem *item, OcExtent room)
{
    return oc_extent_fits(item->size, room) && oc_supply_has(supply, item->tile) &&
           (item->value > 0 || oc_supply_wanted(supply, item->tile) > 0);
}

/* Negative copies go back. */
static inline void oc_supply_take(OcSupply *supply, const OcTile *tile, int copies)
{
    for (int u = 0; u < tile->n_uses; u++) {
        int count = copies * tile->uses[u].count;
        supply->left[tile->uses[u].kind] -= count;
        supply->hash += (guint64)count * (oc_hash_mix(tile->uses[u].kind + 1) | 1);
    }
}
