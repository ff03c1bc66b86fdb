/* A simulated guillotine, worked by someone who has nothing but the printed cut list. */
#pragma once

#include "model/plan.h"
#include "shop/cutter.h"

/* Plays the layout's printed list, and asserts that it ends with just the pieces promised, each
 * within the tolerance of its size; that the steps marked as impossible are those that the cutter
 * cannot do; and that strokes and turns are as counted. Gives the number of impossible steps. */
guint guillotine_play(const OcLayout *layout, const OcJob *job, const OcCutter *cutter,
                      OcLength tolerance);
