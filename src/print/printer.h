/* Hands a PDF to a CUPS printer. These calls wait for the server: keep them off the main loop. */
#pragma once

#include <gio/gio.h>

#define OC_PRINT_ERROR (oc_print_error_quark())
GQuark oc_print_error_quark(void);

typedef enum {
    OC_PRINT_ERROR_NO_PRINTER, /* No default printer, none of that name, or no server. */
    OC_PRINT_ERROR_REFUSED,
} OcPrintError;

typedef struct {
    double width, height; /* In points, upright. */
} OcPageSize;

/* Letter or A4, as the locale has it: the paper for a PDF that goes to no printer. */
OcPageSize oc_paper_for_locale(void);

typedef struct OcPrinter OcPrinter;

/* The printer of that name, or with NULL the user's default printer. */
OcPrinter *oc_printer_find(const char *name, GError **error);
void oc_printer_free(OcPrinter *printer);

const char *oc_printer_name(const OcPrinter *printer);

/* The printer's own paper; the locale's when it names none. */
OcPageSize oc_printer_paper(const OcPrinter *printer);

/* A paused printer takes jobs, but holds them until it is started again. */
gboolean oc_printer_is_paused(const OcPrinter *printer);

/* Queues a PDF that was drawn for the printer's paper. */
gboolean oc_printer_send(OcPrinter *printer, const char *title, GBytes *pdf, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcPrinter, oc_printer_free)
