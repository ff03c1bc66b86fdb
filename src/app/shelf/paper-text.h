/* A paper's fields as people type and read them. */
#pragma once

#include "store/shelf.h"

typedef enum {
    OC_PAPER_NAME,
    OC_PAPER_SIZE,
    OC_PAPER_WEIGHT,
    OC_PAPER_THICKNESS,
    OC_PAPER_PRICE,
    OC_PAPER_COUNT,
    OC_N_PAPER_FIELDS,
} OcPaperField;

/* The unit of a bare thickness, for someone who works in this one. */
OcUnit oc_paper_thickness_unit(OcUnit unit);

/* Sets one field, or leaves it alone and gives the cause. Only the size must be given. */
gboolean oc_paper_read_field(OcPaper *paper, OcPaperField field, const char *text, OcUnit unit,
                             GError **error);

/* Text that reads back to the same value; NULL for a field that is not given. */
char *oc_paper_write_field(const OcPaper *paper, OcPaperField field, OcUnit unit);

/* "Grain along 35 in" for a sheet of this size. */
char *oc_grain_describe(OcGrain grain, OcLength width, OcLength height, OcUnit unit);

/* All that is known of it but its title and count, on up to two lines. */
char *oc_paper_describe(const OcPaper *paper, OcUnit unit);

/* "1,200 sheets". */
char *oc_sheets_format(gint64 sheets);

/* With two decimals, and more for a small amount. */
char *oc_price_format(double price);
