/* Closing the window while jobs cannot be saved would lose them. */
#pragma once

#include <gtk/gtk.h>

#include "app/library/library.h"

/* From now on the window asks first. A second request, while it is asking, closes it. */
void oc_guard_closing(GtkWindow *window, OcLibrary *library);
