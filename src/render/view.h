/* Where the sheet lies on the screen or the page. */
#pragma once

#include "model/length.h"

typedef struct {
    double x, y;  /* The sheet's top-left corner, in cairo's units. To pan, add to them. */
    double scale; /* Cairo's units for one tick. */
} OcView;

/* Magnifies by factor, keeping the point (x, y) still. */
static inline void oc_view_zoom(OcView *view, double factor, double x, double y)
{
    *view = (OcView){x + (view->x - x) * factor, y + (view->y - y) * factor, view->scale * factor};
}

static inline OcPoint oc_view_to_sheet(const OcView *view, double x, double y)
{
    return (OcPoint){(OcLength)((x - view->x) / view->scale),
                     (OcLength)((y - view->y) / view->scale)};
}

static inline double oc_view_x(const OcView *view, OcLength x)
{
    return view->x + (double)x * view->scale;
}

static inline double oc_view_y(const OcView *view, OcLength y)
{
    return view->y + (double)y * view->scale;
}
