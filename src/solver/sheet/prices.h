/* Seeks the prices on the quantities that give the lowest bound. */
#pragma once

#include "solver/sheet/instance.h"

typedef struct OcPricer OcPricer;

OcPricer *oc_pricer_new(const OcInstance *instance);
void oc_pricer_free(OcPricer *pricer);

/* The prices to try next, one for each kind, or NULL when no more is to be gained. */
const double *oc_pricer_propose(OcPricer *pricer, guint64 *ticks);

/* Tells it the heaviest pattern under the prices last proposed, and the bound that they gave. */
void oc_pricer_learn(OcPricer *pricer, const OcPattern *pattern, double bound);

/* Tells it that patterns will come from a finer grid, on which the bounds so far do not hold. */
void oc_pricer_reopen(OcPricer *pricer);
