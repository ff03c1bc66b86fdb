/* The decisions that a rule asks for. Each depends only on the space, the supply and the settings,
 * so a memo can spare the many rules of a breeding from making the same one again. */
#pragma once

#include "solver/rule/estimate.h"

typedef struct OcMemo OcMemo;

/* For one thread, and for any number of grounds that outlive it. Free it with g_free(). */
OcMemo *oc_memo_new(void);

/* So many columns and rows of a tile, beside or below a block. */
typedef struct {
    const OcItem *item; /* NULL when nothing fits. */
    int columns, rows;
    OcAxisName joint;
} OcPick;

static inline OcExtent oc_extent_joined(OcExtent a, OcExtent b, OcAxisName joint)
{
    return joint == OC_ALONG_X ? (OcExtent){a.width + b.width, MAX(a.height, b.height)}
                               : (OcExtent){MAX(a.width, b.width), a.height + b.height};
}

static inline OcExtent oc_pick_size(const OcPick *pick)
{
    return (OcExtent){pick->columns * pick->item->size.width, pick->rows * pick->item->size.height};
}

/* The pieces that promise most when joined to a block, which may be empty. The memo may be NULL. */
OcPick oc_decide_pick(OcJudge *judge, OcMemo *memo, OcSettings settings, OcExtent room,
                      OcExtent block);

OcVerdict oc_decide_cut(OcJudge *judge, OcMemo *memo, OcSettings settings, OcExtent room,
                        OcExtent block);

/* What one of the words from if-repeated to if-scarce finds in a space. */
gboolean oc_decide_sensor(OcJudge *judge, OcMemo *memo, OcExtent room, OcWord sensor);
