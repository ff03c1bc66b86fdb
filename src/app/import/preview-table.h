/* The cells of a list, with what each column is taken for above and each row beside. */
#pragma once

#include <adwaita.h>

#include "app/import/reading.h"

#define OC_TYPE_PREVIEW_TABLE (oc_preview_table_get_type())
G_DECLARE_FINAL_TYPE(OcPreviewTable, oc_preview_table, OC, PREVIEW_TABLE, GtkGrid)

/* It emits "role-chosen", with a column and an OcRole, when the user corrects a column. */
GtkWidget *oc_preview_table_new(void);

/* The reading must have a list. Of a long one it shows the start and the rows that need a look. */
void oc_preview_table_show(OcPreviewTable *self, const OcImportReading *reading);
