/* The cells of one row as a piece or a defect. */
#pragma once

#include "formats/list/columns.h"

typedef struct {
    const OcGrid *grid;
    const OcColumns *columns;
    guint index;

    /* After a fault, or with a remark. */
    int column;
    GError *error;
    const char *remark;

    /* Over all the rows read with this. */
    gboolean saw_bare_length, saw_other_unit;
} OcRowReader;

static inline OcCell oc_row_cell(const OcRowReader *row, OcRole role)
{
    return oc_grid_cell(row->grid, row->index, row->columns->of[role]);
}

/* Each fails with the row's error and column set. */
gboolean oc_row_read_size(OcRowReader *row, OcRect *rect);
gboolean oc_row_read_quantity(OcRowReader *row, OcRole role, gint64 *quantity);
gboolean oc_row_read_truth(OcRowReader *row, OcRole role, gboolean *truth);
gboolean oc_row_read_defect(OcRowReader *row, OcRect *defect);
OcPiece *oc_row_read_piece(OcRowReader *row);
