/* Which numbers of copies might yet fit a sheet. A tally is an array with a count for each kind. */
#pragma once

#include "solver/core/meter.h"
#include "solver/free/bound.h"

typedef struct OcTallies OcTallies;

/* Nest and scales must outlive it. */
OcTallies *oc_tallies_new(const OcNest *nest, const OcScales *scales);
void oc_tallies_free(OcTallies *tallies);

/* Rules out every tally that has at least these counts, which it takes over. */
void oc_tallies_strike(OcTallies *tallies, int *counts);

/* A tally that is worth more than a value, with no copy to spare for that, or NULL when it finds
 * none. No tally that is left is worth more than the bound, which is the value itself when it is
 * sure that there is none. Free with g_free(). */
int *oc_tallies_find(OcTallies *tallies, double value, double *bound, OcMeter *meter);
