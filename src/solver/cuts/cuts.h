/* From placements to knife lines. */
#pragma once

#include "model/plan.h"

/* Replaces the layout's cuts with a short sequence that frees every piece within the job's limit on
 * stages, and keeps the largest offcut whole. FALSE when no guillotine can cut the layout. */
gboolean oc_layout_plan_cuts(OcLayout *layout, const OcJob *job);

/* How hard a layout with planned cuts is on the operator. */
typedef struct {
    guint strokes; /* With equal strips cut together. */
    guint rounds;  /* The most changes of direction that any piece goes through. */
    OcArea offcut; /* The largest part with no piece and no defect in it. */
} OcEffort;

OcEffort oc_layout_effort(const OcLayout *layout, const OcJob *job);
