/* Reordering a layout's cuts for a knife that is shorter than the sheet. */
#pragma once

#include "model/plan.h"

/* A copy of the layout in which each part that is too long for its first cuts is halved across them
 * beforehand, where that harms no piece and no offcut. */
OcLayout *oc_layout_for_knife(const OcLayout *layout, const OcJob *job, OcLength knife);
