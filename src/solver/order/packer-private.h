/* What the packer's three files share: its state, and how a step is recorded so as to undo it. */
#pragma once

#include "solver/core/random.h"
#include "solver/order/cut-tree.h"
#include "solver/order/packer.h"

typedef struct {
    int stock;
    gint64 repeat;
    const OcColumn *fixed; /* In place of the tree, for a pattern that cannot be changed. */
    OcCutTree tree;
} OcSheet;

typedef struct {
    OcSheet now, before;
    gboolean touched; /* In this step, so that before holds the way back. */
} OcSlot;

typedef struct {
    int kind;
    double rank;
} OcQueued;

struct OcPacker {
    const OcOrder *order;
    OcRandom random;
    OcSlot *slots;
    int n_slots;
    gint64 *missing;             /* Below 0 where there are too many. */
    double *weight, *own_weight; /* Of a missing copy: now, and before it has grown. */
    double mean_bulk, growth;

    double budget;
    int most_layouts;
    gint64 *shelf; /* NULL unless sheets may be traded. */
    gint64 *left;  /* Of the shelf; see oc_packer_take_stock(). */

    OcQueued *queue; /* Every kind that is missing, and perhaps some that no longer are. */
    int n_queued;
    gboolean *queued;

    int *changed, n_changed; /* The kinds that this step has touched. */
    gint64 *missing_before;  /* For those kinds; G_MININT64 for all others. */
    int *loose_tiles;        /* Scratch, as large as any tree. */
    guint64 steps, work;
};

static inline const OcSupply *oc_sheet_supply(const OcSheet *sheet, const OcPacker *packer)
{
    return &packer->order->stock[sheet->stock];
}

static inline gboolean oc_sheet_is_given_back(const OcSheet *sheet, const OcPacker *packer)
{
    return sheet->repeat == 0 || (packer->shelf && !sheet->fixed && sheet->tree.root == OC_NO_NODE);
}

static inline double oc_packer_weigh_missing(const OcPacker *packer, int kind)
{
    return packer->weight[kind] * (double)MAX(packer->missing[kind], 0);
}

/* Counts what these uses yield so many more times, or fewer. */
void oc_packer_count(OcPacker *packer, const OcUse *uses, int n_uses, gint64 times);

/* To be called before a sheet is changed. */
OcSheet *oc_packer_touch(OcPacker *packer, OcSlot *slot);
void oc_packer_survey(OcPacker *packer, OcSheet *sheet);
void oc_packer_take_off(OcPacker *packer, OcSheet *sheet, int node);

/* Sets left, and returns what is left of the budget. */
double oc_packer_take_stock(OcPacker *packer, int *layouts);

/* The two halves of a step. The second gives up, and returns FALSE, as soon as it has left out more
 * than the limit. */
void oc_packer_ruin(OcPacker *packer);
gboolean oc_packer_recreate(OcPacker *packer, double limit);

#define OC_PACKER_MOST_NODES (3 * OC_PACKER_MOST_TILES)
