/* An order sheet in the user's language. */
#pragma once

#include "shop/cutter.h"
#include "shop/order-sheet.h"
#include "shop/table.h"

typedef struct {
    const char *title;
    OcTable *table;
} OcOrderSection;

/* An array of OcOrderSection: paper to pull, pieces, totals and layouts. The cutter may be NULL. */
GArray *oc_order_sheet_sections(const OcOrderSheet *sheet, const OcCutter *cutter);

/* All the sections, for a terminal. */
char *oc_order_sheet_to_text(const OcOrderSheet *sheet, const OcCutter *cutter);
