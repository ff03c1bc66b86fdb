/* From fractions of sheets to whole ones. */
#pragma once

#include "solver/order/master.h"

/* The solved master's levels, rounded up or down, and then whatever still lacks. NULL when the
 * meter ends first. */
OcBatches *oc_round_master(const OcMaster *master, const OcOrder *order, gboolean up,
                           OcMeter *meter);

typedef struct OcDive OcDive;

/* Copies the master. Without one it lays sheets greedily, the more carefully the more dives have
 * gone before. */
OcDive *oc_dive_new(const OcMaster *master, const OcOrder *order, int earlier_dives, guint64 seed);
void oc_dive_free(OcDive *dive);

/* Does a few milliseconds of work. Returns the plan once it is whole, and NULL until then. */
OcBatches *oc_dive_step(OcDive *dive, OcMeter *meter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcDive, oc_dive_free)
