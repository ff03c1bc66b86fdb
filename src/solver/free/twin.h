/* The guillotine search on a copy of a knife job, with each outline in its box and nothing split.
 * Its plans answer the knife job too, but its bounds do not hold for it. */
#pragma once

#include "solver/core/board.h"

typedef struct OcTwin OcTwin;

/* It posts its layouts to the board. Board and options must outlive it. */
OcTwin *oc_twin_new(const OcJob *job, const OcSolverOptions *options, OcBoard *board);
void oc_twin_free(OcTwin *twin);

/* Whether further runs cannot change its objective. */
gboolean oc_twin_is_decided(const OcTwin *twin);

/* Works on for so many ticks, or to the end of the meter. It must not be decided. On a sheet that a
 * guillotine could cut as it is, the call after its first plan takes all the time that it can use.
 */
void oc_twin_run(OcTwin *twin, guint64 work, OcMeter *meter);

/* The plan for the copy. */
const OcPlan *oc_twin_plan(const OcTwin *twin);
