/* Rows of plain text in the user's language, for a terminal, a page or a widget to set out. */
#pragma once

#include <glib.h>

typedef enum {
    OC_ROW_TITLES,  /* The columns' titles. */
    OC_ROW_CELLS,   /* A cell for each column. */
    OC_ROW_TOTAL,   /* The same, summing up the rows above. */
    OC_ROW_HEADING, /* One cell across the table, about the rows below. */
    OC_ROW_NOTE,    /* One cell across the table, about the row above. */
    OC_ROW_WARNING, /* The same, to be made conspicuous. */
} OcRowKind;

typedef struct {
    OcRowKind kind;
    int piece; /* The piece that the row is about, for its swatch; or -1. */
    GStrv cells;
} OcRow;

typedef struct {
    char *columns; /* A letter each: 't' text, 'n' numbers, 'N' numbers or keys that stand out. */
    GArray *rows;  /* Of OcRow. */
} OcTable;

OcTable *oc_table_new(const char *columns);
void oc_table_free(OcTable *table);

/* Copies a cell for each column, and passes over any more. The row that is returned is valid until
 * the next is added. */
OcRow *oc_table_add(OcTable *table, OcRowKind kind, ...) G_GNUC_NULL_TERMINATED;

static inline const OcRow *oc_table_row(const OcTable *table, guint index)
{
    return &g_array_index(table->rows, OcRow, index);
}

static inline gboolean oc_row_spans(const OcRow *row)
{
    return row->kind >= OC_ROW_HEADING;
}

/* The table in aligned columns, for a terminal. */
char *oc_table_to_text(const OcTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcTable, oc_table_free)
