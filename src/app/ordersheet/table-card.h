/* A table of words and figures on a card. */
#pragma once

#include <gtk/gtk.h>

#include "shop/table.h"

/* Takes the table over. Of a long one it shows the start, and a button for more. */
GtkWidget *oc_table_card_new(OcTable *table);
