/* Long rolls of many copies, as short stretches that repeat. */
#pragma once

#include "solver/core/meter.h"
#include "solver/free/nesting.h"

typedef struct OcStretcher OcStretcher;

/* NULL when the nest has nothing to gain from it. The nest must outlive it. */
OcStretcher *oc_stretcher_new(const OcNest *nest, guint64 seed);
void oc_stretcher_free(OcStretcher *stretcher);

/* Searches on until the meter ends. */
void oc_stretcher_run(OcStretcher *stretcher, OcMeter *meter);

const OcNesting *oc_stretcher_best(const OcStretcher *stretcher);

/* Whether there are too many kinds for a sample to hold two of each. Stretches are then many and
 * loose, and laying all the copies in one go may well beat them. */
gboolean oc_stretcher_is_thinly_spread(const OcStretcher *stretcher);
