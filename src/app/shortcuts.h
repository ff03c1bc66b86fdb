/* The keyboard shortcuts: one table sets them and shows them. */
#pragma once

#include <gtk/gtk.h>

void oc_shortcuts_install(GtkApplication *application);
void oc_shortcuts_show(GtkWindow *parent);
