/* The verifier's plane geometry. Coordinates are ticks, held in doubles: they stay below 2^51, so
 * everything measured along an axis is exact. Only slanted edges need any slack. */
#pragma once

#include "model/plan.h"

/* In ticks: the ends of a slanted cut, and the places of slanted pieces, are rounded. */
#define OC_SLANT_SLACK 3.0

typedef struct {
    double x, y;
} OcVertex;

typedef struct {
    double x0, y0, x1, y1;
} OcExtent;

/* A directed line. Its unit normal points to the inside of a clockwise polygon. */
typedef struct {
    OcVertex origin, normal;
} OcLine;

/* A convex part of a piece. Two corners of a triangle coincide. */
typedef struct {
    OcVertex corners[4];
} OcQuad;

typedef struct {
    double low, high;
} OcSpan;

OcExtent oc_extent_of_rect(const OcRect *rect, OcLength margin);
OcQuad oc_quad_of_extent(OcExtent extent);

/* The points must differ. */
OcLine oc_line_through(OcVertex from, OcVertex to);

static inline double oc_line_distance(const OcLine *line, OcVertex point)
{
    return line->normal.x * (point.x - line->origin.x) +
           line->normal.y * (point.y - line->origin.y);
}

static inline double oc_line_slack(const OcLine *line)
{
    return line->normal.x == 0 || line->normal.y == 0 ? 0 : OC_SLANT_SLACK;
}

/* The least and the greatest signed distance of some points from a line. */
OcSpan oc_line_span(const OcLine *line, const OcVertex *points, int n_points);

/* Fills in the lines of the edges that have a length, and returns their number. */
int oc_quad_edges(const OcQuad *quad, OcLine edges[4]);

/* The width of the widest empty band between two quads along one of their edges, with the slack
 * that edge is due; negative when they overlap. */
double oc_quad_gap(const OcQuad *a, const OcQuad *b);

/* A piece is made of so many quads. */
guint oc_piece_n_quads(const OcPiece *piece);

/* One of them, clockwise, where the placement puts it. */
OcQuad oc_placed_quad(const OcPiece *piece, const OcPlacement *at, guint index);
