#include "app/state/reading.h"

#include <glib/gi18n-lib.h>

#include "model/job-limits.h"
#include "model/length-text.h"
#include "model/number-text.h"
#include "model/piece-shape.h"
#include "model/validate.h"

/* Reads one record. A field that is empty, unused or wrong leaves the default in place. */
typedef struct {
    const OcTicket *ticket;
    OcUnit unit;
    guint row;
    GArray *problems;
} Reader;

static void clear_problem(gpointer problem)
{
    g_free(((OcProblem *)problem)->message);
}

static GArray *new_problems(void)
{
    GArray *problems = g_array_new(FALSE, FALSE, sizeof(OcProblem));
    g_array_set_clear_func(problems, clear_problem);
    return problems;
}

static void ask_for(Reader *reader, OcCell cell, const char *message)
{
    OcProblem problem = {cell, g_strdup(message), .missing = TRUE};
    g_array_append_val(reader->problems, problem);
}

/* Takes the error. Returns whether there was none. */
static gboolean accept(Reader *reader, OcCell cell, GError *error)
{
    if (error == NULL)
        return TRUE;
    OcProblem problem = {.cell = cell, .message = g_strdup(error->message)};
    g_array_append_val(reader->problems, problem);
    g_error_free(error);
    return FALSE;
}

static const char *given(const Reader *reader, OcField field)
{
    if (!oc_ticket_has(reader->ticket, field, reader->row) ||
        !oc_ticket_uses(reader->ticket, field, reader->row))
        return NULL;
    return oc_ticket_peek(reader->ticket, field, reader->row);
}

static char *read_text(const Reader *reader, OcField field)
{
    const char *text = given(reader, field);
    return text ? g_strstrip(g_strdup(text)) : NULL;
}

static OcLength read_length(Reader *reader, OcField field, OcLength otherwise)
{
    const char *text = given(reader, field);
    GError *error = NULL;
    OcLength length = otherwise;
    if (text != NULL)
        oc_length_parse(text, reader->unit, &length, &error);
    return accept(reader, oc_cell(field, reader->row), error) ? length : otherwise;
}

static gint64 read_quantity(Reader *reader, OcField field, gint64 otherwise)
{
    const char *text = given(reader, field);
    GError *error = NULL;
    gint64 quantity = otherwise;
    if (text != NULL)
        oc_quantity_parse(text, &quantity, &error);
    return accept(reader, oc_cell(field, reader->row), error) ? quantity : otherwise;
}

static int read_small_quantity(Reader *reader, OcField field)
{
    gint64 quantity = read_quantity(reader, field, 0);
    return (int)MIN(quantity, G_MAXINT);
}

static gboolean read_amount(Reader *reader, OcField field, double *amount)
{
    const char *text = given(reader, field);
    GError *error = NULL;
    if (text == NULL)
        return FALSE;
    oc_amount_parse(text, amount, &error);
    return accept(reader, oc_cell(field, reader->row), error);
}

static gboolean read_size(Reader *reader, OcCell cell, const char *prompt, OcLength *width,
                          OcLength *height)
{
    g_autofree char *text = g_strstrip(oc_ticket_get(reader->ticket, cell));
    GError *error = NULL;
    if (*text == '\0') {
        ask_for(reader, cell, prompt);
        return FALSE;
    }
    oc_size_parse(text, reader->unit, width, height, &error);
    return accept(reader, cell, error);
}

static OcLength read_offset(Reader *reader, OcCell cell)
{
    g_autofree char *text = g_strstrip(oc_ticket_get(reader->ticket, cell));
    GError *error = NULL;
    OcLength offset = 0;
    if (*text != '\0')
        oc_length_parse(text, reader->unit, &offset, &error);
    return accept(reader, cell, error) ? offset : 0;
}

static gboolean rect_is_blank(const OcTicket *ticket, OcField field, guint row, guint index)
{
    for (int item = 0; item < OC_RECT_ITEMS; item++) {
        g_autofree char *text =
            oc_ticket_get(ticket, (OcCell){field, row, (int)index * OC_RECT_ITEMS + item});
        if (*g_strstrip(text) != '\0')
            return FALSE;
    }
    return TRUE;
}

static void read_rects(Reader *reader, OcField field, GArray *rects)
{
    guint count = oc_ticket_count_rects(reader->ticket, field, reader->row);
    for (guint i = 0; i < count; i++) {
        if (rect_is_blank(reader->ticket, field, reader->row, i))
            continue;
        int first = (int)i * OC_RECT_ITEMS;
        OcRect rect = {0};
        rect.x = read_offset(reader, (OcCell){field, reader->row, first + OC_RECT_X});
        rect.y = read_offset(reader, (OcCell){field, reader->row, first + OC_RECT_Y});
        if (read_size(reader, (OcCell){field, reader->row, first + OC_RECT_SIZE},
                      _("Type its width and height."), &rect.width, &rect.height))
            g_array_append_val(rects, rect);
    }
}

static void read_extent(Reader *reader, OcStock *stock)
{
    if (oc_ticket_goal(reader->ticket) != OC_GOAL_ROLL)
        read_size(reader, oc_cell(OC_FIELD_SHEET_SIZE, reader->row),
                  _("Type the size of the sheet."), &stock->width, &stock->height);
    else if (given(reader, OC_FIELD_ROLL_WIDTH))
        stock->width = read_length(reader, OC_FIELD_ROLL_WIDTH, 0);
    else
        ask_for(reader, oc_cell(OC_FIELD_ROLL_WIDTH, reader->row),
                _("Type the width of the roll."));
}

static OcStock *read_stock(Reader *reader)
{
    OcStock *stock = oc_stock_new(0, 0);
    read_extent(reader, stock);
    stock->name = read_text(reader, OC_FIELD_STOCK_NAME);
    stock->has_cost = read_amount(reader, OC_FIELD_SHEET_PRICE, &stock->cost) ||
                      read_amount(reader, OC_FIELD_ROLL_PRICE, &stock->cost);
    stock->count = read_quantity(reader, OC_FIELD_COUNT, OC_UNLIMITED);
    if (given(reader, OC_FIELD_SHELF_ID))
        stock->shelf_id = g_ascii_strtoll(given(reader, OC_FIELD_SHELF_ID), NULL, 10);
    stock->grain = oc_ticket_choice(reader->ticket, OC_FIELD_STOCK_GRAIN, reader->row);
    OcLength trim = read_length(reader, OC_FIELD_TRIM, 0);
    stock->trim.top = read_length(reader, OC_FIELD_TRIM_TOP, trim);
    stock->trim.bottom = read_length(reader, OC_FIELD_TRIM_BOTTOM, trim);
    stock->trim.left = read_length(reader, OC_FIELD_TRIM_LEFT, trim);
    stock->trim.right = read_length(reader, OC_FIELD_TRIM_RIGHT, trim);
    read_amount(reader, OC_FIELD_WEIGHT, &stock->weight);
    stock->thickness = read_length(reader, OC_FIELD_THICKNESS, 0);
    read_rects(reader, OC_FIELD_FLAWS, stock->defects);
    return stock;
}

static OcTurns read_turns(const Reader *reader)
{
    if (!given(reader, OC_FIELD_TURNS))
        return OC_TURNS_ANY;
    if (oc_ticket_is(reader->ticket, OC_FIELD_TURNS, reader->row, "upright"))
        return OC_TURNS_UPRIGHT;
    if (oc_ticket_is(reader->ticket, OC_FIELD_TURNS, reader->row, "fixed"))
        return OC_TURN(0);
    OcTurns turns = 0;
    for (int quarter = 0; quarter < 4; quarter++)
        if (given(reader, OC_FIELD_TURN_0 + quarter))
            turns |= OC_TURN(90 * quarter);
    return turns;
}

static void read_outline(Reader *reader, OcPiece *piece)
{
    guint problems = reader->problems->len;
    piece->shape = OC_SHAPE_OUTLINE;
    read_rects(reader, OC_FIELD_RECTS, piece->rects);
    if (piece->rects->len == 0 && reader->problems->len == problems)
        ask_for(reader, oc_cell(OC_FIELD_RECTS, reader->row),
                _("Type the rectangles that make up the outline."));
    for (guint i = 0; i < piece->rects->len; i++) {
        const OcRect *rect = &g_array_index(piece->rects, OcRect, i);
        piece->width = MAX(piece->width, rect->x + rect->width);
        piece->height = MAX(piece->height, rect->y + rect->height);
    }
}

static void read_angles(Reader *reader, OcPiece *piece)
{
    double left = 90, right = 90;
    GError *error = NULL;
    read_amount(reader, OC_FIELD_LEFT_ANGLE, &left);
    read_amount(reader, OC_FIELD_RIGHT_ANGLE, &right);
    oc_piece_set_angles(piece, left, right, &error);
    accept(reader, oc_cell(OC_FIELD_LEFT_ANGLE, reader->row), error);
}

static void read_shape(Reader *reader, OcPiece *piece)
{
    if (oc_ticket_uses(reader->ticket, OC_FIELD_RECTS, reader->row)) {
        read_outline(reader, piece);
        return;
    }
    if (!read_size(reader, oc_cell(OC_FIELD_PIECE_SIZE, reader->row),
                   _("Type the size of a piece."), &piece->width, &piece->height))
        return;
    if (oc_ticket_uses(reader->ticket, OC_FIELD_TOP, reader->row)) {
        piece->shape = OC_SHAPE_TRAPEZOID;
        piece->top = read_length(reader, OC_FIELD_TOP, 0);
        piece->inset = read_length(reader, OC_FIELD_INSET, MAX(piece->width - piece->top, 0) / 2);
        oc_piece_square_sides(piece);
    } else if (oc_ticket_uses(reader->ticket, OC_FIELD_LEFT_ANGLE, reader->row)) {
        read_angles(reader, piece);
    }
    piece->mirror = given(reader, OC_FIELD_MIRROR) != NULL;
}

static OcPiece *read_piece(Reader *reader, OcLength common_bleed)
{
    OcPiece *piece = oc_piece_new(0, 0);
    piece->name = read_text(reader, OC_FIELD_PIECE_NAME);
    read_shape(reader, piece);
    piece->min = read_quantity(reader, OC_FIELD_MIN, 0);
    piece->max = read_quantity(reader, OC_FIELD_MAX, OC_UNLIMITED);
    piece->grain = oc_ticket_choice(reader->ticket, OC_FIELD_PIECE_GRAIN, reader->row);
    piece->turns = read_turns(reader);
    piece->bleed = read_length(reader, OC_FIELD_BLEED, common_bleed);
    piece->has_value = read_amount(reader, OC_FIELD_VALUE, &piece->value);
    piece->align = read_text(reader, OC_FIELD_ALIGN);
    piece->split.allowed = given(reader, OC_FIELD_SPLIT) != NULL;
    piece->split.max_parts = read_small_quantity(reader, OC_FIELD_MAX_PARTS);
    piece->split.min_length = read_length(reader, OC_FIELD_MIN_LENGTH, 0);
    piece->split.step = read_length(reader, OC_FIELD_STEP, 0);
    return piece;
}

static void read_settings(Reader *reader, OcJob *job)
{
    job->name = read_text(reader, OC_FIELD_JOB_NAME);
    job->cutting.gutter = read_length(reader, OC_FIELD_GUTTER, 0);
    job->cutting.guillotine = !given(reader, OC_FIELD_TOOL);
    if (oc_ticket_uses(reader->ticket, OC_FIELD_STAGE_COUNT, 0))
        job->cutting.stages = read_small_quantity(reader, OC_FIELD_STAGE_COUNT);
    else
        job->cutting.stages = read_small_quantity(reader, OC_FIELD_STAGES);
    read_amount(reader, OC_FIELD_SIMPLICITY, &job->cutting.simplicity);
    job->spoilage.flat = read_quantity(reader, OC_FIELD_SPOILAGE_FLAT, 0);
    read_amount(reader, OC_FIELD_SPOILAGE_PERCENT, &job->spoilage.percent);
    read_amount(reader, OC_FIELD_SETUP_COST, &job->cutting.setup_cost);
}

/* When all rows are blank the first is read all the same, so that it is asked for. */
static GArray *rows_to_read(const OcTicket *ticket, OcList list)
{
    GArray *rows = g_array_new(FALSE, TRUE, sizeof(guint));
    for (guint row = 0; row < oc_ticket_count_in_use(ticket, list); row++)
        if (!oc_ticket_row_is_blank(ticket, list, row))
            g_array_append_val(rows, row);
    return g_array_set_size(rows, MAX(rows->len, 1));
}

/* The place in the form of the index-th rectangle that is not blank. */
static int item_of_rect(const OcTicket *ticket, OcField field, guint row, int index)
{
    for (guint i = 0; i < oc_ticket_count_rects(ticket, field, row); i++)
        if (!rect_is_blank(ticket, field, row, i) && index-- == 0)
            return (int)i * OC_RECT_ITEMS + OC_RECT_SIZE;
    return -1;
}

/* Of the fields that stand for the job's field, the one in use that has been typed in. */
static OcCell cell_of_place(const OcReading *reading, const OcTicket *ticket, const OcPlace *place)
{
    OcList list = place->section == OC_SECTION_STOCK   ? OC_LIST_STOCK
                  : place->section == OC_SECTION_PIECE ? OC_LIST_PIECES
                                                       : OC_LIST_JOB;
    guint row = list == OC_LIST_JOB ? 0 : oc_reading_row_of(reading, list, place->index);
    static const OcField fallbacks[] = {OC_FIELD_GOAL, OC_FIELD_SHEET_SIZE, OC_FIELD_PIECE_SIZE};
    OcField found =
        oc_ticket_uses(ticket, fallbacks[list], row) ? fallbacks[list] : OC_FIELD_ROLL_WIDTH;
    for (OcField field = 0; field < OC_N_FIELDS; field++)
        if (oc_field_list(field) == list && oc_ticket_uses(ticket, field, row) &&
            oc_field_info(field)->job_field != NULL &&
            g_strcmp0(oc_field_info(field)->job_field, place->field) == 0)
            found = field;
    if (found == OC_FIELD_BLEED && !oc_ticket_has(ticket, found, row))
        return oc_cell(OC_FIELD_COMMON_BLEED, 0);
    if (oc_field_info(found)->kind == OC_KIND_RECTS && place->item >= 0)
        return (OcCell){found, row, item_of_rect(ticket, found, row, place->item)};
    return oc_cell(found, row);
}

static gboolean can_be_drawn(const OcStock *stock, OcGoal goal)
{
    return stock->width >= OC_MIN_LENGTH && stock->width <= OC_MAX_LENGTH && goal != OC_GOAL_ROLL &&
           stock->height >= OC_MIN_LENGTH && stock->height <= OC_MAX_LENGTH;
}

OcReading *oc_reading_new(const OcTicket *ticket)
{
    OcReading *reading = g_new0(OcReading, 1);
    reading->problems = new_problems();
    for (OcList list = 0; list < OC_N_LISTS; list++)
        reading->rows[list] = rows_to_read(ticket, list);

    Reader reader = {ticket, oc_ticket_unit(ticket), 0, reading->problems};
    g_autoptr(OcJob) job = oc_job_new(reader.unit, oc_ticket_goal(ticket));
    read_settings(&reader, job);
    OcLength common_bleed = read_length(&reader, OC_FIELD_COMMON_BLEED, 0);
    for (guint i = 0; i < reading->rows[OC_LIST_STOCK]->len; i++) {
        reader.row = oc_reading_row_of(reading, OC_LIST_STOCK, i);
        g_ptr_array_add(job->stock, read_stock(&reader));
    }
    if (can_be_drawn(oc_job_stock(job, 0), job->goal))
        reading->paper = oc_job_copy(job);
    for (guint i = 0; i < reading->rows[OC_LIST_PIECES]->len; i++) {
        reader.row = oc_reading_row_of(reading, OC_LIST_PIECES, i);
        g_ptr_array_add(job->pieces, read_piece(&reader, common_bleed));
    }
    if (reading->problems->len > 0)
        return reading;

    OcPlace place;
    GError *error = NULL;
    if (oc_job_validate(job, &place, &error)) {
        reading->job = g_steal_pointer(&job);
    } else {
        accept(&reader, cell_of_place(reading, ticket, &place), error);
        g_array_index(reading->problems, OcProblem, 0).of_whole = TRUE;
    }
    return reading;
}

void oc_reading_free(OcReading *reading)
{
    g_clear_pointer(&reading->job, oc_job_unref);
    g_clear_pointer(&reading->paper, oc_job_unref);
    g_array_unref(reading->problems);
    for (OcList list = 0; list < OC_N_LISTS; list++)
        g_array_unref(reading->rows[list]);
    g_free(reading);
}

int oc_reading_index_of(const OcReading *reading, OcList list, guint row)
{
    for (guint i = 0; i < reading->rows[list]->len; i++)
        if (oc_reading_row_of(reading, list, i) == row)
            return (int)i;
    return -1;
}

OcPiece *oc_ticket_read_piece(const OcTicket *ticket, guint row)
{
    g_autoptr(GArray) problems = new_problems();
    Reader reader = {ticket, oc_ticket_unit(ticket), row, problems};
    g_autoptr(OcPiece) piece = read_piece(&reader, 0);
    return problems->len == 0 ? g_steal_pointer(&piece) : NULL;
}
