/* A long roll divided into stretches that each fit a page. */
#pragma once

#include "model/plan.h"

typedef struct {
    OcLength from, to;
    guint times; /* So many follow each other, with the same pieces in the same places. */
} OcStretch;

/* An array of OcStretch that covers the roll. Each ends between pieces, where it can. */
GArray *oc_layout_stretches(const OcLayout *layout, const OcJob *job, OcLength longest);

static inline OcLength oc_stretch_end(const OcStretch *stretch)
{
    return stretch->from + stretch->times * (stretch->to - stretch->from);
}
