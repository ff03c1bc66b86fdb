/* What an order takes from the shelf, what it gives, and what it costs. */
#pragma once

#include "model/plan.h"

#define OC_REAM 500

typedef struct {
    gint64 cut;      /* Sheets that the layouts use. */
    gint64 spoilage; /* The flat count and the percentage, rounded up; 0 for unused stock. */
    gint64 pull;     /* Both together. */
    double cost;     /* Of all that are pulled. */
} OcStockLine;

typedef struct {
    gint64 asked, got, over;
    double cost; /* Its share of the total: each sheet is shared out by the area of its pieces. */
} OcPieceLine;

typedef struct {
    OcPlan *plan;
    OcStockLine *stock;  /* One for each of the job's stocks. */
    OcPieceLine *pieces; /* One for each of its pieces. */
    OcStockLine total;
    gboolean priced; /* Every stock has a price. Otherwise "cost" is an area of paper. */
    double yield;
    /* Cutting each size on its own sheets by the best two-block grid, and the plan's saving on
     * that. Both leave spoilage out. */
    gboolean has_separate;
    double separate_cost, saving;
} OcOrderSheet;

/* For a plan of sheets, not of a roll. */
OcOrderSheet *oc_order_sheet_new(const OcPlan *plan);
void oc_order_sheet_free(OcOrderSheet *sheet);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcOrderSheet, oc_order_sheet_free)
