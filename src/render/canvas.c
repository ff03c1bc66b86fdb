#include "render/canvas.h"

#include <math.h>

#include "render/lettering.h"

static const OcPalette palettes[] = {
    [OC_INK_PRINT] = {{1, 1, 1}, {0, 0, 0}, {0, 0, 0}, {0, 0, 0}, {0, 0, 0}, FALSE, 1},
    [OC_INK_LIGHT] = {{1, 1, 1},
                      {0.14, 0.14, 0.17},
                      {0.42, 0.42, 0.45},
                      {0.11, 0.44, 0.85},
                      {0.75, 0.11, 0.16},
                      TRUE,
                      1},
    [OC_INK_DARK] = {{0.19, 0.19, 0.2},
                     {0.93, 0.93, 0.93},
                     {0.68, 0.68, 0.7},
                     {0.47, 0.68, 0.93},
                     {1, 0.48, 0.39},
                     TRUE,
                     1},
    [OC_INK_CONTRAST_LIGHT] = {{1, 1, 1}, {0, 0, 0}, {0, 0, 0}, {0, 0.2, 0.7}, {0.65, 0, 0}, 0, 2},
    [OC_INK_CONTRAST_DARK] = {{0, 0, 0}, {1, 1, 1}, {1, 1, 1}, {0.6, 0.8, 1}, {1, 0.8, 0.2}, 0, 2},
};

OcStyle oc_style(OcInk ink, double font_size)
{
    return (OcStyle){
        .ink = ink, .font_family = "Sans", .font_size = font_size, .lit_piece = -1, .step = -1};
}

static gboolean has_pixels(cairo_t *cr)
{
    cairo_surface_type_t type = cairo_surface_get_type(cairo_get_target(cr));
    return type != CAIRO_SURFACE_TYPE_PDF && type != CAIRO_SURFACE_TYPE_SVG &&
           type != CAIRO_SURFACE_TYPE_PS;
}

OcCanvas oc_canvas(cairo_t *cr, const OcView *view, const OcStyle *style)
{
    OcCanvas canvas = {.cr = cr,
                       .view = view ? *view : (OcView){0, 0, 1},
                       .style = style,
                       .palette = &palettes[style->ink],
                       .pango = oc_lettering_context(style->font_family),
                       .em = style->font_size};
    canvas.line = canvas.palette->weight * canvas.em / 13;
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_clip_extents(cr, &canvas.clip.left, &canvas.clip.top, &canvas.clip.right,
                       &canvas.clip.bottom);
    if (has_pixels(cr)) {
        cairo_matrix_t matrix;
        double density_x, density_y;
        cairo_get_matrix(cr, &matrix);
        cairo_surface_get_device_scale(cairo_get_target(cr), &density_x, &density_y);
        canvas.pixels = hypot(matrix.xx, matrix.yx) * density_x;
        canvas.pixel_x = matrix.x0 * density_x;
        canvas.pixel_y = matrix.y0 * density_y;
        canvas.line = MAX(1, round(canvas.line * canvas.pixels)) / canvas.pixels;
    }
    return canvas;
}

void oc_canvas_clear(OcCanvas *canvas)
{
    cairo_restore(canvas->cr);
    g_object_unref(canvas->pango);
}

void oc_canvas_colour(const OcCanvas *canvas, OcColour colour, double opacity)
{
    cairo_set_source_rgba(canvas->cr, colour.red, colour.green, colour.blue, opacity);
}

OcColour oc_colour_mix(OcColour from, OcColour to, double share)
{
    return (OcColour){from.red + share * (to.red - from.red),
                      from.green + share * (to.green - from.green),
                      from.blue + share * (to.blue - from.blue)};
}

OcBox oc_canvas_box(const OcCanvas *canvas, const OcRect *rect)
{
    const OcView *view = &canvas->view;
    return (OcBox){oc_view_x(view, rect->x), oc_view_y(view, rect->y),
                   oc_view_x(view, rect->x + rect->width), oc_view_y(view, rect->y + rect->height)};
}

gboolean oc_canvas_shows(const OcCanvas *canvas, OcBox box)
{
    OcBox seen = oc_box_within(oc_box_grown(box, canvas->em), canvas->clip);
    return seen.left <= seen.right && seen.top <= seen.bottom;
}

static double snap(const OcCanvas *canvas, double value, double origin)
{
    if (canvas->pixels == 0)
        return value;
    return (floor(value * canvas->pixels + origin + 0.5) - origin) / canvas->pixels;
}

/* Cairo's coordinates have 24 bits, which a long roll passes; so what is far out comes nearer. */
static OcBox snap_box(const OcCanvas *canvas, OcBox box, double shift)
{
    OcBox reach = oc_box_grown(canvas->clip, 4 * canvas->em);
    return (OcBox){snap(canvas, CLAMP(box.left, reach.left, reach.right), canvas->pixel_x) + shift,
                   snap(canvas, CLAMP(box.top, reach.top, reach.bottom), canvas->pixel_y) + shift,
                   snap(canvas, CLAMP(box.right, reach.left, reach.right), canvas->pixel_x) + shift,
                   snap(canvas, CLAMP(box.bottom, reach.top, reach.bottom), canvas->pixel_y) +
                       shift};
}

/* A line of an odd number of pixels is crisp on a pixel's centre. */
static double line_shift(const OcCanvas *canvas)
{
    return lround(canvas->line * canvas->pixels) % 2 ? 0.5 / canvas->pixels : 0;
}

static void add_box(cairo_t *cr, OcBox box)
{
    cairo_rectangle(cr, box.left, box.top, oc_box_width(box), oc_box_height(box));
}

void oc_path_box(const OcCanvas *canvas, OcBox box)
{
    add_box(canvas->cr, snap_box(canvas, box, line_shift(canvas)));
}

void oc_path_solid_box(const OcCanvas *canvas, OcBox box)
{
    add_box(canvas->cr, snap_box(canvas, box, 0));
}

void oc_path_line(const OcCanvas *canvas, double x1, double y1, double x2, double y2)
{
    if (!oc_canvas_shows(canvas, (OcBox){MIN(x1, x2), MIN(y1, y2), MAX(x1, x2), MAX(y1, y2)}))
        return;
    OcBox ends = {x1, y1, x2, y2};
    if (x1 == x2 || y1 == y2)
        ends = snap_box(canvas, ends, line_shift(canvas));
    cairo_move_to(canvas->cr, ends.left, ends.top);
    cairo_line_to(canvas->cr, ends.right, ends.bottom);
}

void oc_path_cut(const OcCanvas *canvas, OcCut cut)
{
    const OcView *view = &canvas->view;
    oc_path_line(canvas, oc_view_x(view, cut.from.x), oc_view_y(view, cut.from.y),
                 oc_view_x(view, cut.to.x), oc_view_y(view, cut.to.y));
}

void oc_path_loop(const OcCanvas *canvas, const OcPoint *points, guint count)
{
    double shift = line_shift(canvas);
    cairo_new_sub_path(canvas->cr);
    for (guint i = 0; i < count; i++)
        cairo_line_to(canvas->cr,
                      snap(canvas, oc_view_x(&canvas->view, points[i].x), canvas->pixel_x) + shift,
                      snap(canvas, oc_view_y(&canvas->view, points[i].y), canvas->pixel_y) + shift);
    cairo_close_path(canvas->cr);
}

void oc_canvas_stroke(const OcCanvas *canvas, OcColour colour, double weight, double dash)
{
    double dashes[] = {dash * canvas->em, 0.25 * canvas->em};
    oc_canvas_colour(canvas, colour, 1);
    cairo_set_line_width(canvas->cr, weight * canvas->line);
    cairo_set_dash(canvas->cr, dashes, dash > 0 ? 2 : 0, 0);
    cairo_stroke(canvas->cr);
}

void oc_path_arrows(const OcCanvas *canvas, double x1, double y1, double x2, double y2)
{
    double length = hypot(x2 - x1, y2 - y1);
    if (length == 0)
        return;
    double head = MIN(0.5 * canvas->em, length / 3) / length;
    double dx = (x2 - x1) * head, dy = (y2 - y1) * head;
    oc_path_line(canvas, x1, y1, x2, y2);
    double shift = line_shift(canvas);
    OcBox tips = snap_box(canvas, (OcBox){x1, y1, x2, y2}, shift);
    for (int way = 1; way >= -1; way -= 2) {
        double x = way > 0 ? tips.left : tips.right, y = way > 0 ? tips.top : tips.bottom;
        cairo_move_to(canvas->cr, x + way * dx - 0.45 * dy, y + way * dy + 0.45 * dx);
        cairo_line_to(canvas->cr, x, y);
        cairo_line_to(canvas->cr, x + way * dx + 0.45 * dy, y + way * dy - 0.45 * dx);
    }
}
