/* One reading of a list for the preview, done on a worker thread. */
#pragma once

#include <gio/gio.h>

#include "formats/list/book-read.h"
#include "formats/list/list.h"

/* What the user has corrected; -1, 0 or NULL where Offcut is left to find out. */
typedef struct {
    OcTextOptions text;
    int grid, unit, mark;
} OcImportChoices;

/* Reference-counted. What is already there is not worked out again. */
typedef struct {
    GFile *file;
    OcListKind kind;
    gboolean is_first; /* Then headings for a position turn a list of pieces into one of defects. */
    OcUnit job_unit;
    OcImportChoices choices;

    GBytes *bytes;
    OcBook *book;
    gboolean corrected; /* The user has changed a column. */
    OcColumns columns;  /* As found or corrected, before the choice of a unit and a mark. */

    OcList *list; /* NULL after an error. */
    GError *error;
} OcImportReading;

/* Of the file, or else of the text. */
OcImportReading *oc_import_reading_new(GFile *file, const char *text, OcListKind kind,
                                       OcUnit job_unit);

/* One yet to be done, which keeps from the last what the new choices leave as it is. */
OcImportReading *oc_import_reading_again(const OcImportReading *last,
                                         const OcImportChoices *choices);

OcImportReading *oc_import_reading_ref(OcImportReading *reading);
void oc_import_reading_unref(OcImportReading *reading);

/* The callback's result is a GTask whose data is the reading. Leave it alone until then. */
void oc_import_reading_start(OcImportReading *reading, gpointer source, GAsyncReadyCallback done);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcImportReading, oc_import_reading_unref)
