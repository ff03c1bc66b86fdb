/* One job in the list, with its thumbnail and its menu. */
#pragma once

#include <adwaita.h>

#include "app/library/library.h"

#define OC_TYPE_JOB_ROW (oc_job_row_get_type())
G_DECLARE_FINAL_TYPE(OcJobRow, oc_job_row, OC, JOB_ROW, GtkListBoxRow)

OcJobRow *oc_job_row_new(AdwToastOverlay *toasts, OcLibrary *library, const char *id);

/* The thumbnail is drawn again only when the job has changed. */
void oc_job_row_update(OcJobRow *self, const OcJobEntry *entry);

const char *oc_job_row_get_id(OcJobRow *self);

/* For a list box: the newest first. */
int oc_job_row_compare(GtkListBoxRow *a, GtkListBoxRow *b, gpointer unused);
