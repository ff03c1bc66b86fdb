/* A plan set out in pages: the order sheet, then each layout with its key, figures and cut list. */
#pragma once

#include <cairo.h>

#include "model/plan.h"
#include "shop/cutter.h"

typedef struct {
    double width, height; /* Of the paper, in points; the document keeps its own margins. */
    GDateTime *date;      /* NULL for today. */
    OcCutter cutter;
} OcPageSetup;

typedef struct OcDocument OcDocument;

/* A plan with no layouts makes one page that says why. One thread at a time may use a document. */
OcDocument *oc_document_new(const OcPlan *plan, const OcPageSetup *setup);
void oc_document_free(OcDocument *document);

/* The job's name on one line, or words that stand in for it. */
char *oc_document_title(const OcPlan *plan);

guint oc_document_count_pages(const OcDocument *document);

/* Cairo's unit must be the point, and its origin the paper's corner. */
void oc_document_draw_page(const OcDocument *document, cairo_t *cr, guint page);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcDocument, oc_document_free)
