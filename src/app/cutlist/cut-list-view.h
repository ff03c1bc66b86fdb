/* The cut list on screen, a step at a time. */
#pragma once

#include <adwaita.h>

#include "shop/cut-list.h"

#define OC_TYPE_CUT_LIST_VIEW (oc_cut_list_view_get_type())
G_DECLARE_FINAL_TYPE(OcCutListView, oc_cut_list_view, OC, CUT_LIST_VIEW, AdwBin)

/* Emits "changed" when there is another list or another step. */
GtkWidget *oc_cut_list_view_new(void);

/* Works the list out on another thread. The plan and the cutter may be NULL. */
void oc_cut_list_view_set_plan(OcCutListView *self, const OcPlan *plan, guint layout,
                               const OcCutter *cutter);

/* For a drawing's style: NULL and -1 when there is none. Take a reference to keep the list. */
const OcCutList *oc_cut_list_view_get_list(OcCutListView *self);
int oc_cut_list_view_get_step(OcCutListView *self);
