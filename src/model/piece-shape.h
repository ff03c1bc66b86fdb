/* The geometry of a piece as it lies. */
#pragma once

#include "model/plan.h"

/* Convex, with three or four corners, clockwise as seen on the sheet. */
typedef struct {
    guint count;
    OcPoint corners[4];
} OcPolygon;

/* One for a rectangle or trapezoid, and one for each rectangle of an outline. */
guint oc_piece_polygon_count(const OcPiece *piece);
OcPolygon oc_placement_polygon(const OcPlacement *at, const OcPiece *piece, guint index);

/* The knife's path round the piece, as an array of closed loops, each a GArray of OcPoint. An
 * outline has no lines between its rectangles, and a further loop for each hole. */
GPtrArray *oc_placement_contours(const OcPlacement *at, const OcPiece *piece);

/* Figures with many decimals, such as 3.333333 and 6.666666 in 10, can leave a trapezoid's side a
 * few ticks off square. No cut can follow such a slant, so this takes it out. */
void oc_piece_square_sides(OcPiece *piece);

/* Makes the piece a trapezoid on its width and height, from the inner angles at the two ends of
 * its bottom side, in degrees. The piece is left alone when they give none. */
gboolean oc_piece_set_angles(OcPiece *piece, double left, double right, GError **error);
void oc_piece_get_angles(const OcPiece *piece, double *left, double *right);
