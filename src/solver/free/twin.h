/* A search on a changed copy of a job, whose plans also answer the job itself. */
#pragma once

#include "solver/core/board.h"

typedef struct OcTwin OcTwin;

/* The twin's plans go to the board, but its bounds do not. Options and board must outlive it. */
OcTwin *oc_twin_new(const OcJob *changed, const OcSolverOptions *options, OcBoard *board);

/* A twin of a knife job on a guillotine, with each outline in its box and nothing split. */
OcTwin *oc_twin_new_guillotine(const OcJob *job, const OcSolverOptions *options, OcBoard *board);

void oc_twin_free(OcTwin *twin);

/* Works on for so many ticks, or to the end of the meter. It must not be finished. */
void oc_twin_run(OcTwin *twin, guint64 work, OcMeter *meter);

/* The plan for the changed job. */
const OcPlan *oc_twin_plan(const OcTwin *twin);

/* Whether its objective is final, and whether further runs can bring nothing at all. */
gboolean oc_twin_is_decided(const OcTwin *twin);
gboolean oc_twin_is_finished(const OcTwin *twin);
