/* What stands round the sheet: its dimensions, the grain arrow, and the distances along a roll. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "model/length-text.h"
#include "render/drawing-private.h"
#include "render/lettering.h"

/* In ems. */
#define ARROW_DISTANCE 1.5
#define ARROW_MARGIN 2.5
#define PLAIN_MARGIN 1.0
#define TEXT_SIZE 0.9

static gboolean is_roll(const OcDrawing *drawing)
{
    return drawing->job->goal == OC_GOAL_ROLL;
}

/* Room for the whole figures of the roll's length, and a fraction. */
static double ruler_margin(const OcDrawing *drawing)
{
    double length = oc_length_in_unit(drawing->sheet.height, drawing->job->unit);
    return 4 + 0.55 * ceil(log10(length + 2));
}

OcBox oc_drawing_margins(const OcDrawing *drawing, const OcStyle *style)
{
    if (style->bare)
        return (OcBox){1, 1, 1, 1};
    OcGrain grain = drawing->stock->grain;
    double em = style->font_size;
    return (OcBox){em * (is_roll(drawing) ? ruler_margin(drawing) : ARROW_MARGIN),
                   em * ARROW_MARGIN, em * (grain == OC_GRAIN_HEIGHT ? ARROW_MARGIN : PLAIN_MARGIN),
                   em * (grain == OC_GRAIN_WIDTH ? ARROW_MARGIN : PLAIN_MARGIN)};
}

/* A double arrow along a box with no width or no height, broken in the middle for the text. It
 * reaches at most so many ems past the text. */
static void draw_arrow(const OcCanvas *canvas, const char *text, OcBox line, double reach)
{
    gboolean upright = line.left == line.right;
    g_autoptr(PangoLayout) layout =
        oc_lettering_new(canvas->pango, text, TEXT_SIZE * canvas->em, 0);
    double x = (line.left + line.right) / 2, y = (line.top + line.bottom) / 2;
    double gap = oc_lettering_width(layout) + canvas->em;
    double length = MIN(oc_box_width(line) + oc_box_height(line), gap + 2 * reach * canvas->em);
    if (length > gap + canvas->em) {
        double across = 2 * canvas->em;
        cairo_save(canvas->cr);
        oc_path_solid_box(canvas, oc_box_grown(line, across));
        oc_path_solid_box(canvas,
                          oc_box_around(x, y, upright ? across : gap, upright ? gap : across));
        cairo_set_fill_rule(canvas->cr, CAIRO_FILL_RULE_EVEN_ODD);
        cairo_clip(canvas->cr);
        line = oc_box_around(x, y, upright ? 0 : length, upright ? length : 0);
        oc_path_arrows(canvas, line.left, line.top, line.right, line.bottom);
        oc_canvas_stroke(canvas, canvas->palette->faint, 1, 0);
        cairo_restore(canvas->cr);
    }
    oc_canvas_colour(canvas, canvas->palette->ink, 1);
    if (oc_canvas_shows(canvas, oc_box_around(x, y, gap, gap)))
        oc_lettering_centre(canvas->cr, layout, x, y, upright);
}

static void draw_distance(const OcDrawing *drawing, const OcCanvas *canvas, OcLength distance)
{
    double x = canvas->view.x, y = oc_view_y(&canvas->view, distance), em = canvas->em;
    if (!oc_canvas_shows(canvas, (OcBox){x - ruler_margin(drawing) * em, y, x, y}))
        return;
    oc_path_line(canvas, x - 0.7 * em, y, x - 0.15 * em, y);
    oc_canvas_stroke(canvas, canvas->palette->ink, 1, 0);
    g_autofree char *text = oc_length_format(distance, drawing->job->unit, OC_FORMAT_BARE);
    g_autoptr(PangoLayout) layout = oc_lettering_new(canvas->pango, text, 0.8 * em, 0);
    oc_lettering_centre(canvas->cr, layout, x - 0.9 * em - oc_lettering_width(layout) / 2, y,
                        FALSE);
}

/* From the roll's start to both ends, and to as many edges of pieces as there is room for. */
static void draw_ruler(const OcDrawing *drawing, const OcCanvas *canvas, const OcRect *shown)
{
    OcLength spacing = MAX(1, (OcLength)(1.2 * canvas->em / canvas->view.scale));
    OcLength last = shown->y, end = shown->y + shown->height;
    draw_distance(drawing, canvas, last);
    for (guint i = 0; i < drawing->edges->len; i++) {
        OcLength edge = g_array_index(drawing->edges, OcLength, i);
        if (edge >= last + spacing && edge <= end - spacing) {
            draw_distance(drawing, canvas, edge);
            last = edge;
        }
    }
    if (drawing->edges->len > 0)
        draw_distance(drawing, canvas, end);
}

void oc_draw_dimensions(const OcDrawing *drawing, const OcCanvas *canvas, const OcRect *shown)
{
    OcUnit unit = drawing->job->unit;
    OcBox box = oc_canvas_box(canvas, shown);
    OcBox out = oc_box_grown(box, ARROW_DISTANCE * canvas->em);
    g_autofree char *width = oc_length_format(shown->width, unit, OC_FORMAT_UNIT);
    draw_arrow(canvas, width, (OcBox){box.left, out.top, box.right, out.top}, INFINITY);
    if (is_roll(drawing)) {
        draw_ruler(drawing, canvas, shown);
    } else {
        g_autofree char *height = oc_length_format(shown->height, unit, OC_FORMAT_UNIT);
        draw_arrow(canvas, height, (OcBox){out.left, box.top, out.left, box.bottom}, INFINITY);
    }
    if (drawing->stock->grain == OC_GRAIN_WIDTH)
        draw_arrow(canvas, _("Grain"), (OcBox){box.left, out.bottom, box.right, out.bottom}, 3);
    else if (drawing->stock->grain == OC_GRAIN_HEIGHT)
        draw_arrow(canvas, _("Grain"), (OcBox){out.right, box.top, out.right, box.bottom}, 3);
}
