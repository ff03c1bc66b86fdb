/* The groups of rules that one layout must keep. Each may rely on those before it. */
#pragma once

#include "check/box-tree.h"
#include "check/check.h"

typedef struct {
    const OcJob *job;
    const OcLayout *layout;
    guint number; /* From 1, as people count. */
    GError **error;

    OcRect sheet;
    OcBoxTree *pieces; /* The placements with their bleed. */
    int root;
} OcLayoutCheck;

static inline const OcPlacement *oc_checked_placement(const OcLayoutCheck *check, guint index)
{
    return &g_array_index(check->layout->placements, OcPlacement, index);
}

static inline const OcPiece *oc_checked_piece(const OcLayoutCheck *check, guint index)
{
    return oc_job_piece(check->job, oc_checked_placement(check, index)->piece);
}

/* Sets the error and returns FALSE. */
gboolean oc_check_fail(GError **error, OcCheckError code, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Indices, ranges, turns and sizes: afterwards the layout is safe to compute with. */
gboolean oc_check_placements(const OcLayoutCheck *check);

/* The parts of split pieces. Adds the whole copies, on all repeats, to each piece's count. */
gboolean oc_check_copies(const OcLayoutCheck *check, OcArea *counts);

/* Edges, trim, defects and neighbours. */
gboolean oc_check_spacing(const OcLayoutCheck *check);

/* Carries out the cuts, which uses up the tree of pieces. */
gboolean oc_check_cuts(const OcLayoutCheck *check);
