/* A pattern that meets the minimums. A rule that has missed one is run again round it. */
#pragma once

#include "solver/sheet/record.h"

typedef struct OcHeadStart OcHeadStart;

/* The instance outlives it. */
OcHeadStart *oc_head_start_new(OcInstance *instance, const OcSolverOptions *options);
void oc_head_start_free(OcHeadStart *start);

/* Searches on until there is a pattern; NULL when there is none by the meter's end. */
const OcPattern *oc_head_start_find(OcHeadStart *start, OcMeter *meter);

gboolean oc_head_start_is_impossible(const OcHeadStart *start);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcHeadStart, oc_head_start_free)
