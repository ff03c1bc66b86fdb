/* What every part of a drawing needs: cairo, the view, the colours and the lettering. */
#pragma once

#include <pango/pangocairo.h>

#include "model/piece-shape.h"
#include "render/style.h"
#include "render/view.h"

typedef struct {
    double red, green, blue;
} OcColour;

typedef struct {
    OcColour paper, ink;
    OcColour faint;  /* For what is only a guide. */
    OcColour accent; /* For what is lit. */
    OcColour alarm;  /* For flaws and the knife. */
    gboolean tinted; /* Each size has a hue besides its hatch. */
    double weight;   /* Of lines. */
} OcPalette;

/* In cairo's units. */
typedef struct {
    double left, top, right, bottom;
} OcBox;

typedef struct {
    cairo_t *cr;
    OcView view;
    const OcStyle *style;
    const OcPalette *palette;
    PangoContext *pango;
    double em;               /* The style's font size. */
    double line;             /* The width of a plain line. */
    double pixels;           /* To one of cairo's units; 0 on a surface that has none. */
    double pixel_x, pixel_y; /* Where cairo's origin lies among them. */
    OcBox clip;
} OcCanvas;

/* Saves cairo's state until the canvas is cleared. The view may be NULL. */
OcCanvas oc_canvas(cairo_t *cr, const OcView *view, const OcStyle *style);
void oc_canvas_clear(OcCanvas *canvas);

void oc_canvas_colour(const OcCanvas *canvas, OcColour colour, double opacity);
OcColour oc_colour_mix(OcColour from, OcColour to, double share);

OcBox oc_canvas_box(const OcCanvas *canvas, const OcRect *rect);
gboolean oc_canvas_shows(const OcCanvas *canvas, OcBox box);

/* Each adds to the path. Upright edges are moved so that a plain line along them is crisp. */
void oc_path_box(const OcCanvas *canvas, OcBox box);
void oc_path_line(const OcCanvas *canvas, double x1, double y1, double x2, double y2);
void oc_path_cut(const OcCanvas *canvas, OcCut cut);
void oc_path_loop(const OcCanvas *canvas, const OcPoint *points, guint count);

/* The same box on whole pixels, which fills fastest. */
void oc_path_solid_box(const OcCanvas *canvas, OcBox box);

/* Strokes the path in so many plain line widths; with a dash of 0 it is solid. */
void oc_canvas_stroke(const OcCanvas *canvas, OcColour colour, double weight, double dash);

/* A line with an open arrowhead at each end. */
void oc_path_arrows(const OcCanvas *canvas, double x1, double y1, double x2, double y2);

static inline OcBox oc_box_grown(OcBox box, double by)
{
    return (OcBox){box.left - by, box.top - by, box.right + by, box.bottom + by};
}

static inline OcBox oc_box_around(double x, double y, double width, double height)
{
    return (OcBox){x - width / 2, y - height / 2, x + width / 2, y + height / 2};
}

static inline OcBox oc_box_within(OcBox box, OcBox frame)
{
    return (OcBox){MAX(box.left, frame.left), MAX(box.top, frame.top), MIN(box.right, frame.right),
                   MIN(box.bottom, frame.bottom)};
}

static inline double oc_box_width(OcBox box)
{
    return box.right - box.left;
}

static inline double oc_box_height(OcBox box)
{
    return box.bottom - box.top;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OcCanvas, oc_canvas_clear)
