/* A problem made ready for rules. Once made it is only read, so threads can share it. */
#pragma once

#include "solver/rule/program.h"
#include "solver/sheet/guide.h"

typedef enum {
    OC_ORDER_DENSEST,
    OC_ORDER_LARGEST,
    OC_ORDER_SMALLEST,
    OC_ORDER_LONGEST,
    OC_ORDER_SHORTEST,
    OC_ORDER_WIDEST,
    OC_ORDER_TALLEST,
    OC_N_ORDERS,
} OcOrder;

/* No decision looks at more tiles than this: the first in the order that fit. */
#define OC_MOST_IN_VIEW 256
#define OC_LONGEST_SHORTLIST 16

/* A tile, with what the inner loops want of it close at hand. */
typedef struct {
    OcExtent size;
    double value, area;
    const OcTile *tile;
} OcItem;

typedef struct {
    const OcInstance *instance;
    int n_items;
    OcItem *items[OC_N_ORDERS]; /* The tiles that can be laid, in each order. */
    OcGuide *guide;             /* The table with no prices, on a coarse grid. */
    int shortlist;              /* How many picks get a trial fill. */
    guint64 work;               /* That it took to make. */
} OcGround;

/* Makes only the orders and the table that the rule names; with NULL, all of them. The instance
 * must outlive the ground. */
OcGround *oc_ground_new(const OcInstance *instance, const OcRule *rule);
void oc_ground_free(OcGround *ground);

/* About how many blocks a pass lays, times the tiles that it weighs for each. */
double oc_pass_size(const OcInstance *instance);

static inline double oc_extent_area(OcExtent extent)
{
    return (double)extent.width * (double)extent.height;
}

static inline gboolean oc_extent_fits(OcExtent extent, OcExtent room)
{
    return extent.width <= room.width && extent.height <= room.height;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcGround, oc_ground_free)
