/* One question put to clause learning: do these copies fit within this height? */
#pragma once

#include "solver/free/formula.h"
#include "solver/free/nest.h"

typedef struct OcFit OcFit;

typedef struct {
    gint64 height;
    int most_seams; /* OC_ANY_SEAMS for no limit. */
    /* Lets split pieces fall short by their rounding. A no then holds for seams between the steps
     * too, and a yes gives no layout. */
    gboolean lenient;
    gsize memory_budget;
} OcFitTerms;

#define OC_ANY_SEAMS G_MAXINT

/* The copies are given by their kinds, with equal ones together and best the largest first. */
OcFit *oc_fit_new(const OcNest *nest, const int *copies, guint n_copies, const OcFitTerms *terms,
                  OcMeter *meter);
void oc_fit_free(OcFit *fit);

/* Lowers the height, and keeps what has been learnt. */
void oc_fit_lower(OcFit *fit, gint64 height);

OcAnswer oc_fit_solve(OcFit *fit, OcMeter *meter);

/* After a yes: the placed items. */
GArray *oc_fit_items(const OcFit *fit);
