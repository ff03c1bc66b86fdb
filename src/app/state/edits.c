#include "app/state/edits.h"

#include <math.h>

#include "app/state/reading.h"
#include "app/state/writing.h"
#include "model/job-unit.h"
#include "model/length-text.h"
#include "model/number-text.h"
#include "model/piece-shape.h"

/* A length is read as a width alone. FALSE for other kinds of cell, and for half-typed text. */
static gboolean measure(const OcTicket *ticket, OcCell cell, OcUnit unit, OcRect *size)
{
    OcFieldKind kind = oc_cell_kind(cell);
    if ((kind != OC_KIND_SIZE && kind != OC_KIND_LENGTH) ||
        !oc_ticket_has(ticket, cell.field, cell.row))
        return FALSE;
    g_autofree char *text = oc_ticket_get(ticket, cell);
    if (kind == OC_KIND_SIZE)
        return oc_size_parse(text, unit, &size->width, &size->height, NULL);
    return oc_length_parse(text, unit, &size->width, NULL);
}

static void respell(OcTicket *ticket, OcCell cell, OcUnit typed_in)
{
    OcRect size;
    if (!measure(ticket, cell, typed_in, &size))
        return;
    OcUnit unit = oc_ticket_unit(ticket);
    g_autofree char *text = oc_cell_kind(cell) == OC_KIND_SIZE
                                ? oc_size_format_editable(size.width, size.height, unit)
                                : oc_length_format_editable(size.width, unit);
    oc_ticket_set(ticket, cell, text);
}

void oc_ticket_tidy(OcTicket *ticket, OcCell cell)
{
    respell(ticket, cell, oc_ticket_unit(ticket));
}

char *oc_ticket_show(const OcTicket *ticket, OcCell cell)
{
    OcUnit unit = oc_ticket_unit(ticket);
    OcRect size;
    if (!measure(ticket, cell, unit, &size))
        return oc_ticket_get(ticket, cell);
    if (oc_cell_kind(cell) == OC_KIND_SIZE)
        return oc_size_format(size.width, size.height, unit, OC_FORMAT_BARE);
    return oc_length_format(size.width, unit, OC_FORMAT_BARE);
}

static void respell_all(OcTicket *ticket, OcUnit typed_in)
{
    for (OcField field = 0; field < OC_N_FIELDS; field++) {
        gboolean is_list = oc_field_info(field)->kind == OC_KIND_RECTS;
        for (guint row = 0; row < oc_ticket_count(ticket, oc_field_list(field)); row++) {
            int items =
                is_list ? (int)oc_ticket_count_rects(ticket, field, row) * OC_RECT_ITEMS : 0;
            for (int item = -1; item < items; item++)
                respell(ticket, (OcCell){field, row, item}, typed_in);
        }
    }
}

/* Values and costs that stand in for areas follow the unit; see oc_job_set_unit(). */
static void convert_amounts(OcTicket *ticket, const OcReading *before)
{
    g_autoptr(OcJob) job = oc_job_copy(before->job);
    oc_job_set_unit(job, oc_ticket_unit(ticket));
    for (guint i = 0; i < job->pieces->len; i++)
        if (oc_job_piece(job, i)->has_value)
            oc_ticket_set_amount(ticket, OC_FIELD_VALUE,
                                 oc_reading_row_of(before, OC_LIST_PIECES, i),
                                 oc_job_piece(job, i)->value);
    for (guint i = 0; i < job->stock->len && job->goal == OC_GOAL_ORDER; i++)
        if (oc_job_stock(job, i)->has_cost)
            oc_ticket_set_amount(ticket, OC_FIELD_SHEET_PRICE,
                                 oc_reading_row_of(before, OC_LIST_STOCK, i),
                                 oc_job_stock(job, i)->cost);
    if (job->cutting.setup_cost > 0)
        oc_ticket_set_amount(ticket, OC_FIELD_SETUP_COST, 0, job->cutting.setup_cost);
}

static void change_unit(OcTicket *ticket, const char *id)
{
    g_autoptr(OcReading) before = oc_reading_new(ticket);
    OcUnit old = oc_ticket_unit(ticket);
    oc_ticket_set(ticket, oc_cell(OC_FIELD_UNIT, 0), id);
    respell_all(ticket, old);
    if (before->job != NULL)
        convert_amounts(ticket, before);
    double price;
    if (oc_amount_parse(oc_ticket_peek(ticket, OC_FIELD_ROLL_PRICE, 0), &price, NULL))
        oc_ticket_set_amount(ticket, OC_FIELD_ROLL_PRICE, 0,
                             price * oc_length_in_unit(oc_unit_ticks(oc_ticket_unit(ticket)), old));
}

static void start_roll_from_sheet(OcTicket *ticket)
{
    OcRect sheet;
    if (oc_ticket_goal(ticket) == OC_GOAL_ROLL && !oc_ticket_has(ticket, OC_FIELD_ROLL_WIDTH, 0) &&
        measure(ticket, oc_cell(OC_FIELD_SHEET_SIZE, 0), oc_ticket_unit(ticket), &sheet))
        oc_ticket_set_length(ticket, OC_FIELD_ROLL_WIDTH, 0, sheet.width);
}

/* An L in the piece's box shows how an outline is put together. */
static void start_outline(OcTicket *ticket, guint row, const OcPiece *old)
{
    OcLength half_width = old->width / 2, half_height = old->height / 2;
    oc_ticket_append_rect(ticket, OC_FIELD_RECTS, row, &(OcRect){0, 0, half_width, half_height});
    oc_ticket_append_rect(ticket, OC_FIELD_RECTS, row,
                          &(OcRect){0, half_height, old->width, old->height - half_height});
}

static void change_shape(OcTicket *ticket, guint row, const char *id)
{
    g_autoptr(OcPiece) old = oc_ticket_read_piece(ticket, row);
    oc_ticket_set(ticket, oc_cell(OC_FIELD_SHAPE, row), id);
    if (oc_ticket_uses(ticket, OC_FIELD_RECTS, row)) {
        oc_ticket_set(ticket, oc_cell(OC_FIELD_TOOL, 0), "knife");
        if (old != NULL && !oc_ticket_has(ticket, OC_FIELD_RECTS, row))
            start_outline(ticket, row, old);
    } else if (old != NULL && old->shape == OC_SHAPE_TRAPEZOID) {
        double left, right;
        oc_piece_get_angles(old, &left, &right);
        oc_ticket_set_amount(ticket, OC_FIELD_LEFT_ANGLE, row, round(left * 1e4) / 1e4);
        oc_ticket_set_amount(ticket, OC_FIELD_RIGHT_ANGLE, row, round(right * 1e4) / 1e4);
        if (oc_ticket_uses(ticket, OC_FIELD_TOP, row)) {
            oc_ticket_set_length(ticket, OC_FIELD_TOP, row, old->top);
            oc_ticket_set_length(ticket, OC_FIELD_INSET, row, old->inset);
        }
    }
}

static void change_turns(OcTicket *ticket, guint row, const char *id)
{
    g_autoptr(OcPiece) old = oc_ticket_read_piece(ticket, row);
    OcTurns turns = old ? old->turns : OC_TURNS_ANY;
    oc_ticket_set(ticket, oc_cell(OC_FIELD_TURNS, row), id);
    for (int quarter = 0; quarter < 4; quarter++)
        oc_ticket_set(ticket, oc_cell(OC_FIELD_TURN_0 + quarter, row),
                      turns & OC_TURN(90 * quarter) ? OC_ON : "");
}

/* An outline's size is not typed: it is the box round its rectangles. */
static void fit_size_to_outline(OcTicket *ticket, guint row)
{
    g_autoptr(OcPiece) piece = oc_ticket_read_piece(ticket, row);
    if (piece != NULL && piece->shape == OC_SHAPE_OUTLINE)
        oc_ticket_set_size(ticket, OC_FIELD_PIECE_SIZE, row, piece->width, piece->height);
}

void oc_ticket_enter(OcTicket *ticket, OcCell cell, const char *text)
{
    if (cell.field == OC_FIELD_UNIT)
        change_unit(ticket, text);
    else if (cell.field == OC_FIELD_SHAPE)
        change_shape(ticket, cell.row, text);
    else if (cell.field == OC_FIELD_TURNS)
        change_turns(ticket, cell.row, text);
    else
        oc_ticket_set(ticket, cell, text);

    if (cell.field == OC_FIELD_GOAL)
        start_roll_from_sheet(ticket);
    else if (cell.field == OC_FIELD_SHEET_SIZE)
        oc_ticket_set(ticket, oc_cell(OC_FIELD_SHELF_ID, cell.row), "");
    else if (cell.field == OC_FIELD_SPLIT && *text != '\0')
        oc_ticket_set(ticket, oc_cell(OC_FIELD_TOOL, 0), "knife");
    else if (cell.field == OC_FIELD_RECTS || cell.field == OC_FIELD_SHAPE)
        fit_size_to_outline(ticket, cell.row);
}

void oc_ticket_delete_rect(OcTicket *ticket, OcField field, guint row, guint index)
{
    oc_ticket_remove_rect(ticket, field, row, index);
    if (field == OC_FIELD_RECTS)
        fit_size_to_outline(ticket, row);
}

/* The row that holds the paper already, or else a blank one, or else a new one. */
static guint find_row_for(OcTicket *ticket, const OcStock *stock)
{
    guint rows = oc_ticket_count(ticket, OC_LIST_STOCK);
    for (guint row = 0; row < rows && stock->shelf_id != 0; row++)
        if (g_ascii_strtoll(oc_ticket_peek(ticket, OC_FIELD_SHELF_ID, row), NULL, 10) ==
            stock->shelf_id)
            return row;
    for (guint row = 0; row < rows; row++)
        if (!oc_ticket_has(ticket, OC_FIELD_SHEET_SIZE, row))
            return row;
    return oc_ticket_append(ticket, OC_LIST_STOCK);
}

void oc_ticket_pick_paper(OcTicket *ticket, const OcStock *stock, gboolean alone)
{
    gboolean is_order = oc_ticket_goal(ticket) == OC_GOAL_ORDER;
    while (is_order && alone && oc_ticket_count(ticket, OC_LIST_STOCK) > 1)
        oc_ticket_remove(ticket, OC_LIST_STOCK, 1);
    guint rows = oc_ticket_count(ticket, OC_LIST_STOCK);
    guint row = is_order && !alone ? find_row_for(ticket, stock) : 0;
    oc_ticket_set_paper(ticket, row, stock);
    /* The trim is the shop's habit; flaws belong to the sheet that they were seen on. */
    for (OcField field = OC_FIELD_TRIM; field <= OC_FIELD_TRIM_RIGHT && row == rows; field++)
        oc_ticket_set(ticket, oc_cell(field, row), oc_ticket_peek(ticket, field, 0));
    if (alone)
        oc_ticket_set(ticket, oc_cell(OC_FIELD_FLAWS, row), "");
}

/* With no sheet typed yet: more pieces than anyone asks of a single sheet. */
#define MOST_PIECES_ASKED_OF_A_SHEET 200

static gboolean outgrow_one_sheet(const OcTicket *ticket, const GPtrArray *pieces)
{
    double area = 0, count = 0;
    for (guint i = 0; i < pieces->len; i++) {
        const OcPiece *piece = pieces->pdata[i];
        area += (double)piece->min * (double)oc_piece_area(piece);
        count += (double)piece->min;
    }
    OcRect sheet;
    if (!measure(ticket, oc_cell(OC_FIELD_SHEET_SIZE, 0), oc_ticket_unit(ticket), &sheet))
        return count > MOST_PIECES_ASKED_OF_A_SHEET;
    return area > (double)sheet.width * (double)sheet.height;
}

void oc_ticket_import_pieces(OcTicket *ticket, const GPtrArray *pieces, gboolean replace)
{
    oc_ticket_add_pieces(ticket, pieces, replace);
    if (oc_ticket_goal(ticket) == OC_GOAL_SHEET && outgrow_one_sheet(ticket, pieces))
        oc_ticket_choose(ticket, OC_FIELD_GOAL, 0, OC_GOAL_ORDER);
}

OcJob *oc_ticket_read_for_any_paper(const OcTicket *ticket)
{
    g_autoptr(OcTicket) copy = oc_ticket_copy(ticket);
    if (!oc_ticket_has(copy, OC_FIELD_SHEET_SIZE, 0)) {
        /* A stand-in, since only its trim will be used. */
        oc_ticket_set_size(copy, OC_FIELD_SHEET_SIZE, 0, 700 * OC_MM, 1000 * OC_MM);
        oc_ticket_set(copy, oc_cell(OC_FIELD_FLAWS, 0), "");
    }
    g_autoptr(OcReading) reading = oc_reading_new(copy);
    return g_steal_pointer(&reading->job);
}

gboolean oc_plan_has_remedy(const OcPlan *plan)
{
    for (guint i = 0; i < plan->reasons->len; i++)
        if (g_array_index(plan->reasons, OcReason, i).kind == OC_REASON_LOWER_MINIMUM)
            return plan->layouts->len == 0;
    return FALSE;
}

void oc_ticket_apply_remedy(OcTicket *ticket, const OcPlan *plan)
{
    g_autoptr(OcReading) reading = oc_reading_new(ticket);
    for (guint i = 0; i < plan->reasons->len; i++) {
        const OcReason *reason = &g_array_index(plan->reasons, OcReason, i);
        if (reason->kind == OC_REASON_LOWER_MINIMUM)
            oc_ticket_set_quantity(ticket, OC_FIELD_MIN,
                                   oc_reading_row_of(reading, OC_LIST_PIECES, reason->piece),
                                   reason->count);
    }
}
