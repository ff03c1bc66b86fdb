/* The shop's usual sum, against which a plan's saving is measured. */
#pragma once

#include "model/job.h"

/* How many copies one sheet gives in the best grid of two blocks, the second one turned. */
gint64 oc_two_block_outs(const OcPiece *piece, const OcStock *stock, OcLength gutter);

/* The cost of cutting each size on sheets of its own. FALSE when the sum does not apply: to shapes,
 * to flawed paper, or when the stock does not go round. */
gboolean oc_separate_cost(const OcJob *job, double *cost);
