/* Which side of a slab goes to the gauge, and in what order its slices come off. */
#pragma once

#include "shop/rounds.h"

/* With the side at the gauge, all beyond the keeper comes off, at falling positions. Then, after a
 * half turn, so does all on its other side. */
typedef struct {
    OcSide side;
    guint keeper;
    /* When not 0, the slab is too long for that, and must first be parted before this slice. */
    guint parting;
} OcGaugeSide;

/* The slab lies with the given edge at the gauge. */
OcGaugeSide oc_choose_gauge_side(const OcRounds *rounds, OcSlab slab, OcSide lie,
                                 const OcCutter *cutter);

OcLimit oc_cutter_limit_on_position(const OcCutter *cutter, OcLength position);

static inline OcSide oc_side_opposite(OcSide side)
{
    return (side + 2) % 4;
}

/* Whether it is the top or the left edge, from which coordinates rise. */
static inline gboolean oc_side_is_low(OcSide side)
{
    return side == OC_SIDE_TOP || side == OC_SIDE_LEFT;
}

static inline gboolean oc_side_is_upright(OcSide side)
{
    return side == OC_SIDE_LEFT || side == OC_SIDE_RIGHT;
}
