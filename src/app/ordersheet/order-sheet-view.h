/* The order sheet on screen. */
#pragma once

#include <adwaita.h>

#include "model/plan.h"
#include "shop/cutter.h"

#define OC_TYPE_ORDER_SHEET_VIEW (oc_order_sheet_view_get_type())
G_DECLARE_FINAL_TYPE(OcOrderSheetView, oc_order_sheet_view, OC, ORDER_SHEET_VIEW, AdwBin)

/* It scrolls by itself. */
GtkWidget *oc_order_sheet_view_new(void);

/* Works the figures out on another thread. The plan and the cutter may be NULL. */
void oc_order_sheet_view_set_plan(OcOrderSheetView *self, const OcPlan *plan,
                                  const OcCutter *cutter);
