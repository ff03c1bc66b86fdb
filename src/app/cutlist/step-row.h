/* One step of the cut list on screen. */
#pragma once

#include <gtk/gtk.h>

#include "shop/cut-list.h"

/* For a list whose items stand for the steps, in order. It reads the list through the pointer each
 * time that it fills a row. */
GtkListItemFactory *oc_step_row_factory_new(OcCutList *const *list);
