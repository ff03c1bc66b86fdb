/* Fits given quantities on given sheets, by ruin and recreate on cut trees. */
#pragma once

#include "solver/core/meter.h"
#include "solver/order/column.h"

/* Beyond this a tree is too slow to change piece by piece. */
#define OC_PACKER_MOST_TILES 600

typedef struct OcPacker OcPacker;

/* Copies need. The order must outlive the packer. */
OcPacker *oc_packer_new(const OcOrder *order, const gint64 *need, guint64 seed);
void oc_packer_free(OcPacker *packer);

/* Whether the packer can change the column's pattern; any other it can only cut more or less often.
 */
gboolean oc_packer_can_change(const OcOrder *order, const OcColumn *column);

typedef struct {
    const OcColumn *column; /* To start from, and to outlive the packer; NULL for an empty sheet. */
    gint64 repeat;          /* Each tile on it yields so many times over. */
    gint64 width, height;   /* The part that may be used, or 0 for all; the rest is taken off. */
    gboolean in_a_band;     /* See OcCutTree. */
} OcPackerSheet;

void oc_packer_add_sheet(OcPacker *packer, const OcPackerSheet *given);

/* Lets the packer give back sheets and take others. */
typedef struct {
    double budget;       /* For all its sheets together. */
    const gint64 *shelf; /* The most that it may have of each stock. */
    int layouts;         /* With this limit it may change repeats too; 0 for single sheets only. */
} OcPackerTrade;

void oc_packer_allow_trade(OcPacker *packer, const OcPackerTrade *trade);

/* Searches on for a fraction of a millisecond. TRUE once nothing is missing. */
gboolean oc_packer_step(OcPacker *packer, OcMeter *meter);

/* The sheets that hold anything. */
OcBatches *oc_packer_batches(const OcPacker *packer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcPacker, oc_packer_free)
