/* The one step from a job to the integer problem, and back. Each piece grows by its bleed and one
 * gutter, the sheet shrinks by its trim and grows by one gutter, grain picks the turns, and all
 * lengths are divided by their common factor. */
#pragma once

#include "model/plan.h"
#include "solver/core/problem.h"
#include "solver/shape/runs.h"

typedef struct OcFold OcFold;

/* For a plan of one sheet: kinds carry the job's values and quantities, and equal pieces are
 * merged into one kind. */
OcFold *oc_fold_sheet(const OcJob *job);

/* The same, with a choice of the runs that trapezoids come in. Each run is a tile. */
OcFold *oc_fold_sheet_of_runs(const OcJob *job, OcRunsBreadth breadth);

/* For orders and rolls: kind i is piece i, with its area for a value and no quantities. The caller
 * sets its own on a copy of the problem. A roll is folded as a sheet of roll_length. */
OcFold *oc_fold_stock(const OcJob *job, guint stock, OcLength roll_length);

void oc_fold_free(OcFold *fold);

/* It has only the tiles that fit the sheet. */
const OcProblem *oc_fold_problem(const OcFold *fold);

/* The length of one step of the problem's x and y. */
OcPoint oc_fold_step(const OcFold *fold);

/* What a value of the problem is worth in the job's terms. */
double oc_fold_worth(const OcFold *fold, gint64 value);

/* The value, in the problem's terms, of the pieces of a plan for the same job. */
gint64 oc_fold_value_of(const OcFold *fold, const OcPlan *plan);

int oc_fold_kind_of(const OcFold *fold, guint piece);

/* The placements of a pattern, as a layout that is cut once and has no cuts yet. */
OcLayout *oc_fold_unfold(const OcFold *fold, const OcPattern *pattern);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcFold, oc_fold_free)
