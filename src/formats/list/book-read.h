/* Reads CSV, TSV, pasted cells, .xlsx and .ods. The contents tell which, never the file's name. */
#pragma once

#include "formats/list/grid.h"

/* For text. What is left zero is detected. */
typedef struct {
    const char *encoding;
    char separator;
} OcTextOptions;

/* The book has at least one grid, and no grid is empty. The options may be NULL. */
OcBook *oc_book_read(GBytes *bytes, const OcTextOptions *options, GError **error);
