/* The cut list shares the drawing's page, beside it or below it, whenever that leaves the drawing
 * large enough to read. */
#include "render/layout-pages.h"

#include <glib/gi18n-lib.h>

#include "render/drawing-private.h"
#include "render/page-table.h"
#include "render/roll-pages.h"
#include "shop/cut-words.h"
#include "shop/layout-words.h"

/* More positions than anyone would measure out by hand. */
#define MAX_POSITIONS 400

/* In points. */
#define LEAST_LIST_WIDTH 235.0
#define LEAST_PIECE_SIDE 12.0

/* Shares of the room that is left on the page, and of the scale that a page to itself allows. */
#define LEAST_DRAWING_ROOM 0.62
#define LEAST_SHARED_SCALE 0.52
#define AMPLE_SHARED_SCALE 0.85

static const OcType heading_type = {.size = OC_HEADING_SIZE, .bold = TRUE};
static const OcType text_type = {.size = OC_TEXT_SIZE};
static const OcType small_type = {.size = OC_SMALL_SIZE};

/* A table with what is said above it. */
typedef struct {
    const char *heading;
    char *summary, *legend;
    OcPageTable *table; /* May be NULL. */
    double width;       /* Of the whole. */
    guint columns;
} Section;

static void clear_section(Section *section)
{
    g_free(section->summary);
    g_free(section->legend);
    g_clear_pointer(&section->table, oc_page_table_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Section, clear_section)

static Section instructions_for(OcPages *pages, const OcLayout *layout, const OcJob *job,
                                const OcCutList *list)
{
    if (list && list->steps->len == 0)
        return (Section){.heading = _("Cut list"), .summary = oc_cut_list_summary(list)};
    if (list)
        return (Section){.heading = _("Cut list"),
                         .summary = oc_cut_list_summary(list),
                         .legend = oc_cut_list_legend(list),
                         .table = oc_page_table_new(pages, oc_cut_list_table(list))};
    if (layout->placements->len > MAX_POSITIONS)
        return (Section){.heading = _("Positions"),
                         .summary = g_strdup(_("There are too many to list here. Export the "
                                               "placements, or a DXF file for a plotter."))};
    return (Section){.heading = _("Positions"),
                     .summary = g_strdup(_("Measured from the top-left corner, as drawn.")),
                     .table = oc_page_table_new(pages, oc_layout_positions(layout, job))};
}

static double half_of(double width)
{
    return (width - OC_COLUMN_GAP) / 2;
}

/* Adds the words at the place that has been reached or, with no left edge, just measures them. */
static double set_words(OcPages *pages, const Section *section, const double *left)
{
    const char *const texts[] = {section->heading, section->summary, section->legend};
    const OcType types[] = {heading_type, text_type, small_type};
    double height = 0;
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        if (!texts[i] || !*texts[i])
            continue;
        if (left)
            oc_pages_add_text(pages, texts[i], types[i], *left, pages->y + height, section->width);
        height += oc_pages_measure(pages, texts[i], types[i], section->width).bottom + 2;
    }
    return height;
}

/* Gives the height that the section then takes. */
static double shape_section(OcPages *pages, Section *section, double width, guint columns)
{
    section->width = width;
    section->columns = columns;
    if (!section->table)
        return set_words(pages, section, NULL);
    oc_page_table_set_width(section->table, columns == 2 ? half_of(width) : width);
    return set_words(pages, section, NULL) + oc_page_table_height(section->table, columns);
}

/* Across the page: in two columns where those wrap no more than a little, and save room. */
static double spread_section(OcPages *pages, Section *section)
{
    double width = oc_box_width(pages->body);
    double single = shape_section(pages, section, width, 1);
    if (!section->table || half_of(width) < LEAST_LIST_WIDTH ||
        oc_page_table_natural_width(section->table) > 1.3 * half_of(width))
        return single;
    double pair = shape_section(pages, section, width, 2);
    gboolean worth_it = section->heading ? pair < single : single > oc_box_height(pages->body) / 4;
    return worth_it ? pair : shape_section(pages, section, width, 1);
}

static void write_section(OcPages *pages, const Section *section, double left)
{
    pages->y += set_words(pages, section, &left);
    if (section->table)
        oc_page_table_write(section->table, left, section->columns);
}

static double smallest_side(const OcLayout *layout)
{
    OcLength least = G_MAXINT64;
    for (guint i = 0; i < layout->placements->len; i++) {
        const OcRect *box = &g_array_index(layout->placements, OcPlacement, i).box;
        least = MIN(least, MIN(box->width, box->height));
    }
    return (double)least;
}

static double scale_in(const OcFigure *figure, double width, double height)
{
    return oc_drawing_fit(figure->drawing, &figure->style, width, height).scale;
}

/* Adds the drawing at the place that has been reached, and gives the height that it takes. */
static double add_drawing(OcPages *pages, OcFigure *figure, double width, double height)
{
    OcBox margins = oc_drawing_margins(figure->drawing, &figure->style);
    figure->view = oc_drawing_fit(figure->drawing, &figure->style, width, height);
    figure->view.x += pages->body.left;
    figure->view.y = pages->y + margins.top;
    oc_pages_add_figure(pages, figure);
    return margins.top + figure->view.scale * (double)figure->to + margins.bottom;
}

static void write_key(OcPages *pages, const Section *key, const char *facts)
{
    write_section(pages, key, pages->body.left);
    pages->y += OC_PAGE_GAP / 2;
    oc_pages_write(pages, facts, text_type);
    pages->y += OC_PAGE_GAP;
}

static void write_last(OcPages *pages, Section *steps)
{
    double height = spread_section(pages, steps);
    oc_pages_need(pages, MIN(height, oc_box_height(pages->body) / 2));
    write_section(pages, steps, pages->body.left);
}

void oc_write_layout(OcPages *pages, const OcLayout *layout, const OcJob *job, const gint64 *totals,
                     const OcCutter *cutter)
{
    g_autoptr(OcDrawing) drawing = oc_drawing_new(job, layout);
    g_autoptr(OcCutList) list = oc_cut_list_new(layout, job, cutter);
    OcFigure figure = {drawing, oc_style(OC_INK_PRINT, OC_TEXT_SIZE), .to = drawing->sheet.height};
    figure.style.cuts = list;
    g_auto(Section) key = {.table = oc_page_table_new(pages, oc_layout_key(layout, job, totals))};
    g_auto(Section) steps = instructions_for(pages, layout, job, list);
    g_autofree char *facts = oc_layout_facts(layout, job);

    double width = oc_box_width(pages->body), left_on_page = pages->body.bottom - pages->y;
    double room = left_on_page - spread_section(pages, &key) -
                  oc_pages_measure(pages, facts, text_type, width).bottom - 3 * OC_PAGE_GAP;
    double own_room = MAX(room, LEAST_DRAWING_ROOM * left_on_page), least = smallest_side(layout);
    double own_scale = scale_in(&figure, width, own_room);
    if (job->goal == OC_GOAL_ROLL && oc_roll_needs_stretches(drawing, own_scale, least)) {
        g_autoptr(GArray) stretches = oc_roll_divide(pages, &figure, least);
        oc_write_roll_overview(pages, &figure, stretches, own_room);
        write_key(pages, &key, facts);
        oc_write_roll_stretches(pages, &figure, stretches);
        write_last(pages, &steps);
        return;
    }

    double room_above = room - spread_section(pages, &steps);
    double below = scale_in(&figure, width, room_above);
    double list_width = steps.table ? oc_page_table_natural_width(steps.table) : 0;
    list_width = MIN(MAX(list_width, LEAST_LIST_WIDTH), half_of(width));
    double narrow = width - list_width - OC_COLUMN_GAP;
    gboolean fits_beside =
        list_width >= LEAST_LIST_WIDTH && shape_section(pages, &steps, list_width, 1) <= room;
    double beside = fits_beside ? scale_in(&figure, narrow, room) : 0, shared = MAX(below, beside);
    gboolean share =
        shared >= AMPLE_SHARED_SCALE * own_scale ||
        (shared >= LEAST_SHARED_SCALE * own_scale && shared * least >= LEAST_PIECE_SIDE);
    if (share && beside > below) {
        double bottom = pages->y + add_drawing(pages, &figure, narrow, room);
        write_section(pages, &steps, pages->body.right - list_width);
        pages->y = MAX(pages->y, bottom) + OC_PAGE_GAP;
        write_key(pages, &key, facts);
    } else {
        pages->y += add_drawing(pages, &figure, width, share ? room_above : own_room) + OC_PAGE_GAP;
        write_key(pages, &key, facts);
        write_last(pages, &steps);
    }
}
