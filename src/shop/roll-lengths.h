/* The lengths that are cut off a roll, one after another, before anything else is done to them. */
#pragma once

#include "shop/rounds.h"

typedef struct {
    OcSlab slab;
    guint times; /* So many equal ones follow each other. */
} OcRollLength;

/* An array of OcRollLength, from the roll's start. */
GArray *oc_roll_lengths(OcRounds *rounds, const OcCutter *cutter);
