/* A table set out on pages, in one column or several side by side. */
#pragma once

#include "render/pages.h"
#include "shop/table.h"

typedef struct OcPageTable OcPageTable;

/* Takes the table over. Call oc_page_table_set_width() before any but the next function. */
OcPageTable *oc_page_table_new(OcPages *pages, OcTable *rows);
void oc_page_table_free(OcPageTable *table);

/* The width at which no cell wraps. */
double oc_page_table_natural_width(const OcPageTable *table);

void oc_page_table_set_width(OcPageTable *table, double width);

/* The height that it takes when shared evenly between so many columns. */
double oc_page_table_height(const OcPageTable *table, guint columns);

/* Adds it from the place that has been reached, with new pages as needed, and moves on below it.
 * Titles are repeated, and a row is never parted from its heading or its notes. */
void oc_page_table_write(const OcPageTable *table, double left, guint columns);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcPageTable, oc_page_table_free)
