/* The layers of a drawing, from the bottom up. */
#pragma once

#include "render/canvas.h"
#include "render/drawing.h"
#include "shop/labels.h"

struct OcDrawing {
    OcJob *job;
    OcLayout *layout; /* Empty for a bare sheet. */
    const OcStock *stock;
    OcRect sheet;
    GArray *order;       /* Of guint: the placements, with those that look alike together. */
    OcSplitPart *splits; /* One for each placement. */
    GArray *leftovers;   /* Of OcRect. */
    GArray *edges;       /* Of OcLength, rising: where pieces start and end along a roll. */
};

static inline const OcPlacement *oc_drawing_placement(const OcDrawing *drawing, guint index)
{
    return &g_array_index(drawing->layout->placements, OcPlacement, index);
}

/* Zero when two placements have the same piece, size, turn and name. */
int oc_drawing_compare(const OcDrawing *drawing, guint a, guint b);

void oc_draw_paper(const OcDrawing *drawing, const OcCanvas *canvas);
void oc_draw_pieces(const OcDrawing *drawing, const OcCanvas *canvas);
void oc_draw_sheet_marks(const OcDrawing *drawing, const OcCanvas *canvas);

/* Labels go into the part of each piece that lies in the frame. Adds their patches, as OcBox. */
void oc_draw_labels(const OcDrawing *drawing, const OcCanvas *canvas, OcBox frame, GArray *patches);
void oc_draw_step_numbers(const OcCanvas *canvas, OcBox frame, const GArray *patches);
void oc_draw_step(const OcDrawing *drawing, const OcCanvas *canvas);

/* Round the part of the sheet that is drawn; the margins hold them. */
void oc_draw_dimensions(const OcDrawing *drawing, const OcCanvas *canvas, const OcRect *shown);
OcBox oc_drawing_margins(const OcDrawing *drawing, const OcStyle *style);

/* Just that stretch of a roll. */
void oc_drawing_draw_stretch(const OcDrawing *drawing, cairo_t *cr, const OcView *view,
                             const OcStyle *style, OcLength from, OcLength to);
