/* A long roll on paper: an overview, and then its stretches at a scale that can be read. */
#pragma once

#include "render/pages.h"

/* The smallest side of any piece is in ticks. */
gboolean oc_roll_needs_stretches(const OcDrawing *drawing, double scale, double smallest_side);

/* Sets the figure's scale, and gives an array of OcStretch. */
GArray *oc_roll_divide(const OcPages *pages, OcFigure *figure, double smallest_side);

/* From the place that has been reached, in at most so much height. */
void oc_write_roll_overview(OcPages *pages, const OcFigure *figure, const GArray *stretches,
                            double height);

/* On new pages. */
void oc_write_roll_stretches(OcPages *pages, const OcFigure *figure, const GArray *stretches);
