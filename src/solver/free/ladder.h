/* Asks whether copies fit, a few more at a time. The largest pieces alone often rule a height out,
 * and that is far quicker to prove than the same for all. */
#pragma once

#include "solver/free/fit.h"

typedef struct OcLadder OcLadder;

/* For counts[i] copies of kind i. The height among the terms is ignored. */
OcLadder *oc_ladder_new(const OcNest *nest, const int *counts, const OcFitTerms *terms);
void oc_ladder_free(OcLadder *ladder);

/* Works on until an answer or the end of the meter. The height may change between calls. */
OcAnswer oc_ladder_climb(OcLadder *ladder, gint64 height, OcMeter *meter);

/* After a yes: the placed items. */
const GArray *oc_ladder_items(const OcLadder *ladder);

/* After a no: how many copies of each kind were enough for it. Free with g_free(). */
int *oc_ladder_culprits(const OcLadder *ladder);
