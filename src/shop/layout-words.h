/* What stands beside the drawing of a layout, in the user's language. */
#pragma once

#include "model/plan.h"
#include "shop/table.h"

/* "5 × 7", with what else decides the cut piece: "6 × 8, triangle", "5 × 7, bleed 1/8". */
char *oc_piece_size_words(const OcJob *job, guint piece);
char *oc_piece_size_title(const OcJob *job);

/* "4 A, 2 C". */
char *oc_layout_contents(const OcLayout *layout, const OcJob *job);

/* Each size with the quantities asked and got. The totals are those of oc_plan_count_pieces(). */
OcTable *oc_layout_key(const OcLayout *layout, const OcJob *job, const gint64 *totals);

/* Trim, gutter, flaws, offcuts, and a roll's length and cost, as sentences; perhaps none. */
char *oc_layout_facts(const OcLayout *layout, const OcJob *job);

/* Where each piece lies, from the top down: for cutting with a knife. */
OcTable *oc_layout_positions(const OcLayout *layout, const OcJob *job);
