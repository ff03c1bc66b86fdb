/* One paper of the job: a sheet or a roll. */
#pragma once

#include <gtk/gtk.h>

#include "app/state/editor.h"

#define OC_TYPE_STOCK_ROW (oc_stock_row_get_type())
G_DECLARE_FINAL_TYPE(OcStockRow, oc_stock_row, OC, STOCK_ROW, GtkBox)

/* It uses the actions of the form that it is put in. */
GtkWidget *oc_stock_row_new(OcEditor *editor, guint row);
