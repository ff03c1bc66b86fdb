/* The guide that F1 opens. */
#pragma once

#include <gtk/gtk.h>

/* Opens the guide beside the parent, or raises it when it is open. */
void oc_help_show(GtkWindow *parent);
