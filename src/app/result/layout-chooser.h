/* Picks one of an order's layouts. It is hidden for any other plan. */
#pragma once

#include <gtk/gtk.h>

#include "app/state/selection.h"
#include "model/plan.h"

#define OC_TYPE_LAYOUT_CHOOSER (oc_layout_chooser_get_type())
G_DECLARE_FINAL_TYPE(OcLayoutChooser, oc_layout_chooser, OC, LAYOUT_CHOOSER, GtkBox)

/* The selection, which must outlive it, is the index of the layout. */
GtkWidget *oc_layout_chooser_new(OcSelection *layout);

/* The plan may be NULL. The selection is kept among its layouts. */
void oc_layout_chooser_set_plan(OcLayoutChooser *self, const OcPlan *plan);
