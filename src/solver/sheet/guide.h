/* A table filled under prices on the quantities. It bounds every pattern that keeps them. */
#pragma once

#include "solver/sheet/table.h"

/* Reference-counted. */
typedef struct {
    gatomicrefcount references;
    const OcInstance *instance;
    /* For each kind: above zero, a charge for each copy, paid back for its max; below zero, a
     * reward for each copy, taken back for its min. */
    double *prices;
    gint32 *weights; /* For each tile, its value less its prices, in units. */
    double unit;
    double refund; /* What is paid back, less what is taken back. */
    double margin; /* More than the rounding error of any sum of these figures. */
    OcValueTable *table;
} OcGuide;

OcGuide *oc_guide_new(const OcInstance *instance, OcGrid *grid);
OcGuide *oc_guide_ref(OcGuide *guide);
void oc_guide_unref(OcGuide *guide);

/* Begins the table anew. Prices, NULL for none, are rounded to what the table can hold. */
void oc_guide_start(OcGuide *guide, const double *prices);

/* What the prices make of a weight that fills the sheet. */
static inline double oc_guide_worth(const OcGuide *guide, gint64 weight)
{
    return (double)weight * guide->unit + guide->refund;
}

/* The whole value that no pattern of this weight passes; -1 when there is none. */
gint64 oc_guide_bound(const OcGuide *guide, gint64 weight);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcGuide, oc_guide_unref)
