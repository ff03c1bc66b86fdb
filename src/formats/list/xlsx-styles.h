/* What a workbook's number formats say of the figures that they show. */
#pragma once

#include "formats/list/package.h"

typedef struct {
    gboolean is_date;
    char decoration[16]; /* Literal text, such as the mm of 0" mm". */
} OcCellStyle;

/* Appends an OcCellStyle for each style that a cell can name. */
gboolean oc_xlsx_read_styles(OcPackage *package, const char *part, GArray *styles, GError **error);
