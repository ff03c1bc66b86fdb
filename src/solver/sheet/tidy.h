/* Looks for patterns that are as good as a given one, or nearly, and easier to cut. The board is
 * the judge of that. */
#pragma once

#include "solver/core/board.h"
#include "solver/core/fold.h"

/* Posts a pattern with its strips in order. */
void oc_post_arranged(OcBoard *board, const OcFold *fold, const OcPattern *pattern);

typedef struct OcTidy OcTidy;

/* The patterns sought may give up so many per cent of this one's value. Board and fold outlive it.
 */
OcTidy *oc_tidy_new(OcBoard *board, const OcFold *fold, const OcSolverOptions *options,
                    const OcPattern *pattern, double simplicity);
void oc_tidy_free(OcTidy *tidy);

/* Goes through the ideas, each for a limited time, and then again for longer. TRUE when no idea is
 * left. */
gboolean oc_tidy_run(OcTidy *tidy, OcMeter *meter);
