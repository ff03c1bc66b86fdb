/* The preview of a piece or defect list, in which columns, unit and encoding can be corrected. */
#pragma once

#include <gtk/gtk.h>

#include "model/job.h"

typedef enum {
    OC_IMPORT_PIECES, /* Unless the headings show the list to be one of defects. */
    OC_IMPORT_DEFECTS,
} OcImportKind;

/* Called once if the user confirms. It borrows an array of OcPiece or one of OcRect; the other is
 * NULL. With replace, the user wants them in place of the job's own, not after them. */
typedef void (*OcImportFunc)(GPtrArray *pieces, GArray *defects, gboolean replace,
                             gpointer user_data);

typedef struct {
    GtkWindow *parent; /* The import ends with it, and done is then never called. */
    OcImportKind kind;
    OcUnit unit; /* The job's. */
    OcImportFunc done;
    gpointer user_data;
} OcImportRequest;

/* Each returns at once. The first asks for the file. */
void oc_import_choose_file(const OcImportRequest *request);
void oc_import_file(const OcImportRequest *request, GFile *file);
void oc_import_text(const OcImportRequest *request, const char *text);

/* Whether pasted text is spreadsheet cells, not something for one entry. */
gboolean oc_import_text_is_table(const char *text);
