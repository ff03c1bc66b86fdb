/* What cutting a plan leaves for the shelf. */
#pragma once

#include "model/plan.h"
#include "store/shelf.h"

typedef struct {
    guint stock;
    OcLength width, height; /* As it lies on the sheet. */
    gint64 count;           /* When each layout is cut as often as the plan says. */
} OcLeftover;

/* An array of OcLeftover, with equal ones together and the largest first. */
GArray *oc_plan_leftovers(const OcPlan *plan);

/* The leftover as a paper. It takes after the source on the shelf or, with NULL, after the job's
 * stock, and is priced by its share of the sheet. */
OcPaper *oc_leftover_to_paper(const OcLeftover *leftover, const OcJob *job, const OcPaper *source);
