/* Which pieces of a part the cuts of one round can separate. */
#pragma once

#include "solver/cuts/convex.h"

/* The first two double as the axis along which such cuts are spaced. */
typedef enum {
    OC_HEADING_DOWN,
    OC_HEADING_ACROSS,
    OC_HEADING_SLANTED,
    OC_HEADING_NONE,
} OcHeading;

/* A box, indexed by axis. */
typedef struct {
    OcLength low[2], high[2];
} OcExtent;

/* The pieces of one part: a stretch of both sorted lists. */
typedef struct {
    guint first, count;
} OcSpan;

typedef struct {
    OcSpan span;
    OcExtent extent; /* Of the finished pieces. */
    OcLine before;   /* Parts it from the group before, which is on the near side. */
} OcGroup;

typedef struct OcGrouper OcGrouper;

OcGrouper *oc_grouper_new(const OcLayout *layout, const OcJob *job);
void oc_grouper_free(OcGrouper *grouper);

/* Sorts the lists afresh, and gives the group of all pieces. */
OcGroup oc_grouper_start(OcGrouper *grouper);

/* Fills groups, an array of OcGroup, with as many as cuts of this heading can make, from the near
 * side to the far. Their spans hold only after oc_grouper_separate(). */
void oc_grouper_find(OcGrouper *grouper, OcSpan span, OcHeading heading, GArray *groups);

/* Rearranges the span into the groups that were found last. */
void oc_grouper_separate(OcGrouper *grouper, OcSpan span, const GArray *groups);

/* The finished shape of the span's first piece. */
OcConvex oc_grouper_shape(const OcGrouper *grouper, OcSpan span);

gboolean oc_grouper_has_slants(const OcGrouper *grouper);

static inline OcGroup *oc_group_at(const GArray *groups, guint index)
{
    return &g_array_index(groups, OcGroup, index);
}

/* The line at a position on an axis, with lower positions on its near side. */
static inline OcLine oc_line_on_axis(int axis, OcLength position)
{
    return (OcLine){{position, position}, axis == 0, axis == 1};
}

void oc_extent_include(OcExtent *extent, const OcExtent *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcGrouper, oc_grouper_free)
