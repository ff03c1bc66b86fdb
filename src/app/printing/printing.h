/* Printing from the window. Each call returns at once, and tells the outcome by itself in a toast
 * or a dialog. The cutter may be NULL. */
#pragma once

#include <adwaita.h>

#include "model/plan.h"
#include "shop/cutter.h"

/* To the default printer, with no dialog. With none, offers the dialog or a PDF. */
void oc_print_to_default(AdwToastOverlay *toasts, const OcPlan *plan, const OcCutter *cutter);

void oc_print_with_dialog(AdwToastOverlay *toasts, const OcPlan *plan, const OcCutter *cutter);
