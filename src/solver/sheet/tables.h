/* Fills tables on ever finer grids and under ever better prices, and records the bounds and the
 * patterns that they give. */
#pragma once

#include "solver/sheet/guide.h"
#include "solver/sheet/record.h"

typedef struct OcTables OcTables;

OcTables *oc_tables_new(OcRecord *record, gboolean with_prices);
void oc_tables_free(OcTables *tables);

/* FALSE once there is no more to do. */
gboolean oc_tables_advance(OcTables *tables, OcMeter *meter);

/* The latest guide with no prices, and the one with the lowest bound, which may be the same. Their
 * inner sides are filled, on one grid. NULL at first. */
OcGuide *oc_tables_plain(const OcTables *tables);
OcGuide *oc_tables_priced(const OcTables *tables);

/* Whether those are on the exact grid, with prices that are worth a search. */
gboolean oc_tables_are_ripe(const OcTables *tables);

/* Fills in all about the table that a run of so many ticks would end with. */
void oc_tables_estimate(const OcInstance *instance, gsize memory, guint64 ticks,
                        OcEstimate *estimate);
