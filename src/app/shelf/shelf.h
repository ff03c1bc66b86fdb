/* The shelf's dialogs. */
#pragma once

#include <adwaita.h>

#include "app/library/library.h"

/* The stock is the job's own copy of a paper, with no trim. Copy it to keep it. */
typedef void (*OcShelfChosen)(GtkWindow *parent, const OcStock *stock);

/* Lists the papers, to add, change and delete. With a function, a click on a paper picks it. */
void oc_shelf_show(GtkWindow *parent, OcLibrary *library, OcUnit unit, OcShelfChosen chosen);

/* The same with a tick for each paper; the function is called for each that is ticked. */
void oc_shelf_pick_several(GtkWindow *parent, OcLibrary *library, OcUnit unit,
                           OcShelfChosen chosen);

/* Solves a valid job of sheets on each paper, with its first stock's trim, and ranks the papers. */
void oc_shelf_compare(GtkWindow *parent, OcLibrary *library, const OcJob *job,
                      OcShelfChosen chosen);

/* Asks what to take off the shelf and which offcuts to keep, does so, and offers to undo it. The
 * plan must have layouts. */
void oc_shelf_mark_cut(AdwToastOverlay *toasts, OcLibrary *library, const char *job_id,
                       const OcPlan *plan);
