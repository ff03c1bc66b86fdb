/* Workbooks made in memory, for tests, fuzzers and benchmarks. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    const char *text; /* A part with none is left out. */
} ZipPart;

GBytes *make_zip(const ZipPart *parts, gsize count, gboolean compress);

/* From the contents of sheetData, of the shared strings and of the style sheet. */
GBytes *make_xlsx(const char *rows, const char *strings, const char *styles);

/* From the contents of office:spreadsheet. */
GBytes *make_ods(const char *tables);
