/* The button that offers the standard sheet sizes. */
#pragma once

#include <gtk/gtk.h>

/* A choice goes to the action form.standard-size, with the stock's row and the size's index. */
GtkWidget *oc_size_menu_button_new(guint row);
