#include "render/roll-pages.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "model/length-text.h"
#include "render/drawing-private.h"
#include "render/stretches.h"

/* In points. */
#define LABELLED_SIDE 12.0
#define READABLE_SIDE 22.0
#define READABLE_WIDTH 150.0
#define CAPTION_HEIGHT 42.0
#define OVERVIEW_LINE 12.0
#define OVERVIEW_GAP 26.0
#define OVERVIEW_LETTERS 8.0

#define MAX_OVERVIEW_COLUMNS 8
#define MAX_OVERVIEW_LABELS 300
#define MAX_STRETCHES_ON_PAGE 2

/* Up to so many times its width, a roll would gain little from stretches. */
#define SHORT_ROLL 1.6

/* The scale gives way by so much to save a last page with next to nothing on it. */
#define LEAST_SQUEEZE 0.9

gboolean oc_roll_needs_stretches(const OcDrawing *drawing, double scale, double smallest_side)
{
    double width = (double)drawing->sheet.width;
    return (double)drawing->sheet.height > SHORT_ROLL * width &&
           (scale * smallest_side < LABELLED_SIDE || scale * width < READABLE_WIDTH);
}

static double column_width(const OcPages *pages, guint columns)
{
    return (oc_box_width(pages->body) + OC_COLUMN_GAP) / columns - OC_COLUMN_GAP;
}

static double scale_for(const OcPages *pages, const OcFigure *figure, guint columns)
{
    double height;
    return oc_drawing_fit_width(figure->drawing, &figure->style, column_width(pages, columns),
                                &height)
        .scale;
}

GArray *oc_roll_divide(const OcPages *pages, OcFigure *figure, double smallest_side)
{
    const OcDrawing *drawing = figure->drawing;
    guint columns = MAX_STRETCHES_ON_PAGE;
    while (columns > 1 && scale_for(pages, figure, columns) * smallest_side < READABLE_SIDE)
        columns--;
    /* A narrow tape needs no more than this, and would otherwise run to page after page. */
    double ample =
        MAX(5 * READABLE_SIDE / smallest_side, READABLE_WIDTH / 2 / (double)drawing->sheet.width);
    figure->view.scale = fmin(scale_for(pages, figure, columns), ample);

    OcBox margins = oc_drawing_margins(drawing, &figure->style);
    double room = oc_box_height(pages->body) - CAPTION_HEIGHT - margins.top - margins.bottom;
    double stretches = (double)drawing->sheet.height * figure->view.scale / room;
    double squeeze = 0.98 * floor(stretches) / stretches;
    if (squeeze >= LEAST_SQUEEZE)
        figure->view.scale *= squeeze;
    OcLength longest = MAX(1, (OcLength)(room / figure->view.scale));
    OcLength unit = oc_unit_ticks(drawing->job->unit);
    return oc_layout_stretches(drawing->layout, drawing->job,
                               longest > 4 * unit ? longest / unit * unit : longest);
}

static void number_stretches(OcPages *pages, const OcFigure *column, const GArray *stretches)
{
    double x = oc_view_x(&column->view, column->drawing->sheet.width), free_from = 0;
    for (guint i = 0; i < stretches->len; i++) {
        OcLength from = g_array_index(stretches, OcStretch, i).from;
        double y = oc_view_y(&column->view, from);
        if (from < column->from || from >= column->to || y < free_from)
            continue;
        g_autofree char *number = g_strdup_printf("%u", i + 1);
        oc_pages_add_rule(pages, x, x + OVERVIEW_GAP / 2, y, 0.8);
        oc_pages_add_text(pages, number, (OcType){.size = OC_TEXT_SIZE, .bold = TRUE}, x + 3, y, 0);
        free_from = y + OVERVIEW_LINE;
    }
}

static void add_distance(OcPages *pages, const OcFigure *column, OcLength distance, double y)
{
    g_autofree char *text = oc_length_format(distance, column->drawing->job->unit, OC_FORMAT_UNIT);
    oc_pages_add_text(pages, text, (OcType){.size = OC_SMALL_SIZE}, column->view.x, y, 0);
}

void oc_write_roll_overview(OcPages *pages, const OcFigure *figure, const GArray *stretches,
                            double height)
{
    double top = pages->y;
    oc_pages_write(pages,
                   _("The whole roll, column after column. The numbers mark where the stretches "
                     "on the next pages start."),
                   (OcType){.size = OC_SMALL_SIZE});
    height -= pages->y - top + 3 * OVERVIEW_LINE;
    OcRect roll = figure->drawing->sheet;
    OcFigure column = {.drawing = figure->drawing,
                       .style = oc_style(OC_INK_PRINT, OVERVIEW_LETTERS)};
    column.style.undimensioned = TRUE;
    column.style.bare = figure->drawing->layout->placements->len > MAX_OVERVIEW_LABELS;
    OcLength unit = oc_unit_ticks(figure->drawing->job->unit), length = roll.height;
    for (guint n = 1; n <= MAX_OVERVIEW_COLUMNS; n++) {
        OcLength each = ((roll.height - 1) / n / unit + 1) * unit;
        double scale = MIN((oc_box_width(pages->body) / n - OVERVIEW_GAP) / (double)roll.width,
                           height / (double)each);
        if (scale > column.view.scale) {
            column.view.scale = scale;
            length = each;
        }
    }
    OcLength columns = (roll.height - 1) / length + 1;
    top = pages->y + 1.5 * OVERVIEW_LINE;
    for (OcLength i = 0; i < columns; i++) {
        column.from = i * length;
        column.to = MIN(column.from + length, roll.height);
        column.view.x = pages->body.left + (double)i * oc_box_width(pages->body) / (double)columns;
        column.view.y = top - (double)column.from * column.view.scale;
        oc_pages_add_figure(pages, &column);
        add_distance(pages, &column, column.from, top - OVERVIEW_LINE);
        add_distance(pages, &column, column.to, oc_view_y(&column.view, column.to) + 1);
        number_stretches(pages, &column, stretches);
    }
    pages->y = top + (double)length * column.view.scale + OVERVIEW_LINE + OC_PAGE_GAP;
}

static char *describe_stretch(const OcStretch *stretch, OcUnit unit)
{
    g_autofree char *from = oc_length_format(stretch->from, unit, OC_FORMAT_BARE);
    g_autofree char *end = oc_length_format(oc_stretch_end(stretch), unit, OC_FORMAT_UNIT);
    if (stretch->times == 1)
        /* Translators: two distances along a roll. */
        return g_strdup_printf(_("From %s to %s."), from, end);
    g_autofree char *each = oc_length_format(stretch->to - stretch->from, unit, OC_FORMAT_UNIT);
    return g_strdup_printf(
        /* Translators: two distances along a roll, and how often what is drawn is repeated there.
         */
        g_dngettext(GETTEXT_PACKAGE, "From %s to %s: the same %u time, every %s.",
                    "From %s to %s: the same %u times, every %s.", stretch->times),
        from, end, stretch->times, each);
}

void oc_write_roll_stretches(OcPages *pages, const OcFigure *figure, const GArray *stretches)
{
    OcBox margins = oc_drawing_margins(figure->drawing, &figure->style);
    double scale = figure->view.scale, bottom = 0;
    double taken = margins.left + scale * (double)figure->drawing->sheet.width + margins.right;
    guint columns = MAX(1, (guint)((oc_box_width(pages->body) + OC_COLUMN_GAP + 0.01) /
                                   (MAX(taken, READABLE_WIDTH) + OC_COLUMN_GAP)));
    double width = column_width(pages, columns);
    for (guint i = 0; i < stretches->len; i++) {
        if (i % columns == 0) {
            oc_pages_break(pages);
            bottom = 0;
        }
        const OcStretch *stretch = &g_array_index(stretches, OcStretch, i);
        double x = pages->body.left + i % columns * (width + OC_COLUMN_GAP), y = pages->body.top;
        g_autofree char *title = g_strdup_printf(_("Stretch %u of %u"), i + 1, stretches->len);
        g_autofree char *place = describe_stretch(stretch, figure->drawing->job->unit);
        oc_pages_add_text(pages, title, (OcType){.size = OC_HEADING_SIZE, .bold = TRUE}, x, y,
                          width);
        oc_pages_add_text(pages, place, (OcType){.size = OC_TEXT_SIZE, .bold = stretch->times > 1},
                          x, y + 1.4 * OC_HEADING_SIZE, width);
        OcFigure part = {figure->drawing,
                         figure->style,
                         {x + margins.left,
                          y + CAPTION_HEIGHT + margins.top - scale * (double)stretch->from, scale},
                         stretch->from,
                         stretch->to};
        oc_pages_add_figure(pages, &part);
        bottom = MAX(bottom, oc_view_y(&part.view, part.to) + margins.bottom);
        pages->y = bottom + OC_PAGE_GAP;
    }
}
