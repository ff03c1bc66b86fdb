/* A column of rows, one for each entry of a list in the form. A long list is shown a page at a
 * time, so that the number of widgets does not grow with the job. */
#pragma once

#include <gtk/gtk.h>

#define OC_TYPE_ROWS (oc_rows_get_type())
G_DECLARE_FINAL_TYPE(OcRows, oc_rows, OC, ROWS, GtkBox)

/* A row stands for its place in the list, whatever comes to be there. */
typedef GtkWidget *(*OcRowFunc)(gpointer owner, guint index);

GtkWidget *oc_rows_new(OcRowFunc new_row, gpointer owner);
void oc_rows_set_count(OcRows *self, guint count);

/* Turns to the row's page and returns the row. */
GtkWidget *oc_rows_reveal(OcRows *self, guint index);

/* Back to the first page. */
void oc_rows_reset(OcRows *self);
