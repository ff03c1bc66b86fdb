/* The parts that have been set aside. Those that are alike, and lie alike, share a pile. */
#pragma once

#include "shop/rounds.h"

typedef struct {
    OcSlab slab;    /* The first of them. */
    OcSide lie;     /* The edge that faces the gauge. */
    GArray *copies; /* Of OcPoint: how far each lay from the first on the sheet. */
    guint serial;   /* In the order that piles were started, from 1. */
} OcPile;

typedef struct OcPiles OcPiles;

OcPiles *oc_piles_new(OcRounds *rounds);
void oc_piles_free(OcPiles *piles);

gboolean oc_piles_have_like(OcPiles *piles, OcSlab slab, OcSide lie);

/* Adds the slab once for each of the offsets, and gives the serial of its pile. */
guint oc_piles_add(OcPiles *piles, OcSlab slab, OcSide lie, const GArray *offsets);

/* Takes the pile of the largest parts, to which no other can add any more. The caller then owns its
 * copies. FALSE when none is left. */
gboolean oc_piles_take(OcPiles *piles, OcPile *pile);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcPiles, oc_piles_free)
