/* A drawing in words. */
#include <glib/gi18n-lib.h>

#include "model/length-text.h"
#include "render/drawing-private.h"
#include "shop/layout-words.h"

/* More than a listener could follow; the cut list has the rest. */
#define MAX_GROUPS 40

/* Describes the placements that look like the one at this rank, and gives the rank after them. */
static guint describe_group(const OcDrawing *drawing, guint rank, GString *text)
{
    const guint *order = (const guint *)drawing->order->data;
    const OcPlacement *first = oc_drawing_placement(drawing, order[rank]);
    OcPoint low = {first->box.x, first->box.y}, high = low;
    guint end = rank;
    for (; end < drawing->order->len && !oc_drawing_compare(drawing, order[rank], order[end]);
         end++) {
        const OcRect *box = &oc_drawing_placement(drawing, order[end])->box;
        low = (OcPoint){MIN(low.x, box->x), MIN(low.y, box->y)};
        high = (OcPoint){MAX(high.x, box->x + box->width), MAX(high.y, box->y + box->height)};
    }
    OcUnit unit = drawing->job->unit;
    g_autofree char *label = oc_piece_label(drawing->job, first->piece);
    g_autofree char *size = oc_size_format(first->box.width, first->box.height, unit, 0);
    g_autofree char *left = oc_length_format(low.x, unit, 0);
    g_autofree char *right = oc_length_format(high.x, unit, 0);
    g_autofree char *top = oc_length_format(low.y, unit, 0);
    g_autofree char *bottom = oc_length_format(high.y, unit, 0);
    g_string_append_c(text, ' ');
    /* Translators: a piece, how many of it, their size as they lie, and where on the sheet. */
    g_string_append_printf(text, _("%s: %u lying %s, from %s to %s across and %s to %s down."),
                           label, end - rank, size, left, right, top, bottom);
    return end;
}

char *oc_drawing_describe(const OcDrawing *drawing)
{
    OcUnit unit = drawing->job->unit;
    guint count = drawing->order->len, rank = 0;
    GString *text = g_string_new(NULL);
    g_autofree char *size =
        oc_size_format(drawing->sheet.width, drawing->sheet.height, unit, OC_FORMAT_UNIT);
    g_string_printf(text,
                    g_dngettext(GETTEXT_PACKAGE, "Paper of %s with %u piece.",
                                "Paper of %s with %u pieces.", count),
                    size, count);
    for (guint group = 0; group < MAX_GROUPS && rank < count; group++)
        rank = describe_group(drawing, rank, text);
    if (rank < count) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text,
                               g_dngettext(GETTEXT_PACKAGE, "There is %u more piece.",
                                           "There are %u more pieces.", count - rank),
                               count - rank);
    }
    g_autofree char *facts = oc_layout_facts(drawing->layout, drawing->job);
    if (count > 0 && *facts)
        g_string_append_printf(text, " %s", facts);
    return g_string_free(text, FALSE);
}
