/* The tree of parts as an operator works it: parallel cuts through one part are one round, whose
 * slices may come off in any order. */
#pragma once

#include "shop/cut-list.h"
#include "shop/parts.h"

typedef enum {
    OC_SLICING_NONE,    /* Finished, waste, or divided by one cut that is in no round. */
    OC_SLICING_COLUMNS, /* Slices from left to right. */
    OC_SLICING_ROWS,    /* From top to bottom. */
} OcSlicing;

/* Paper in one piece: a part, or two or more neighbouring slices of its round. */
typedef struct {
    guint part;
    OcSlicing slicing;
    guint first, end;
} OcSlab;

typedef struct OcRounds OcRounds;

/* NULL for a layout that is not cut on a guillotine. The arguments must outlive the result. */
OcRounds *oc_rounds_new(const OcLayout *layout, const OcJob *job);
void oc_rounds_free(OcRounds *rounds);

const OcPart *oc_rounds_part(const OcRounds *rounds, guint part);
OcSlab oc_rounds_whole(const OcRounds *rounds, guint part);
OcSlab oc_rounds_slices(const OcRounds *rounds, OcSlab slab, guint first, guint end);
OcRect oc_rounds_bounds(const OcRounds *rounds, OcSlab slab);

/* Where a slice starts, or with the slab's end where the last one ends. */
OcLength oc_rounds_edge(const OcRounds *rounds, OcSlab slab, guint slice);

/* A piece, an offcut or waste; or, of kind OC_OUTPUT_PART, something that needs more cuts. */
OcOutput oc_rounds_output(const OcRounds *rounds, OcSlab slab);
gboolean oc_rounds_is_leftover(const OcRounds *rounds, guint slice);

/* The same for two slabs just when they have one shape, and the same cuts give the same pieces. */
guint oc_rounds_likeness(OcRounds *rounds, OcSlab slab);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcRounds, oc_rounds_free)
