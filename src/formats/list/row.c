#include "formats/list/row.h"

#include <glib/gi18n-lib.h>

#include "model/input-error.h"
#include "model/length-text.h"
#include "model/named-size.h"
#include "model/validate.h"

/* Makes the role's column the place of any fault that follows. */
static gboolean enter_cell(OcRowReader *row, OcRole role, OcCell *cell)
{
    *cell = oc_row_cell(row, role);
    row->column = row->columns->of[role];
    if (cell->kind == OC_CELL_DATE)
        return oc_refuse(
            &row->error, OC_INPUT_ERROR_AMBIGUOUS,
            _("The spreadsheet has made a date of this cell. Type it again as a decimal number."));
    if (cell->kind == OC_CELL_UNCOMPUTED)
        return oc_refuse(&row->error, OC_INPUT_ERROR_INVALID,
                         _("The result of this formula is not in the file. Open the file in a "
                           "spreadsheet and save it again."));
    return TRUE;
}

static OcDecimalMark mark_of(const OcRowReader *row, const OcCell *cell)
{
    return cell->kind == OC_CELL_NUMBER ? OC_MARK_POINT : row->columns->mark;
}

/* The cell's text, followed by the unit that its row or column gives it. NULL for a bad unit. */
static char *spell_unit(OcRowReader *row, const OcCell *cell)
{
    const char *text = oc_cell_skip_about(cell->text),
               *beside = oc_row_cell(row, OC_ROLE_UNIT).text;
    OcUnit own;
    if (oc_text_names_unit(text, &own)) {
        row->saw_other_unit |= own != row->columns->unit && g_ascii_isdigit(*text);
        return g_strdup(text);
    }
    OcUnitWord word = *beside ? oc_unit_word_read(beside) : row->columns->units[row->column];
    if (*beside && !*word.text) {
        g_autofree char *shown = oc_excerpt(beside);
        row->column = row->columns->of[OC_ROLE_UNIT];
        oc_refuse(&row->error, OC_INPUT_ERROR_INVALID, _("“%s” is not a unit of length."), shown);
        return NULL;
    }
    row->saw_bare_length |= !*word.text && *text;
    return *word.text && oc_cell_count_sides(text) ? g_strconcat(text, " ", word.text, NULL)
                                                   : g_strdup(text);
}

/* With a second length to fill, the cell holds a size. */
static gboolean read_lengths(OcRowReader *row, OcRole role, OcLength *first, OcLength *second)
{
    OcCell cell;
    g_autofree char *text = enter_cell(row, role, &cell) ? spell_unit(row, &cell) : NULL;
    OcUnit unit = row->columns->unit;
    if (!text)
        return FALSE;
    return second
               ? oc_size_parse_marked(text, unit, mark_of(row, &cell), first, second, &row->error)
               : oc_length_parse_marked(text, unit, mark_of(row, &cell), first, &row->error);
}

gboolean oc_row_read_size(OcRowReader *row, OcRect *rect)
{
    gboolean swapped =
        row->columns->height_first && !oc_named_size_find(oc_row_cell(row, OC_ROLE_SIZE).text);
    if (row->columns->of[OC_ROLE_SIZE] >= 0)
        return read_lengths(row, OC_ROLE_SIZE, swapped ? &rect->height : &rect->width,
                            swapped ? &rect->width : &rect->height);
    return read_lengths(row, OC_ROLE_WIDTH, &rect->width, NULL) &&
           read_lengths(row, OC_ROLE_HEIGHT, &rect->height, NULL);
}

static gboolean is_given(const OcRowReader *row, OcRole role)
{
    static const char *const blanks[] = {"", "-", "–", "—", "n/a", "N/A", "∞", NULL};
    return !g_strv_contains(blanks, oc_row_cell(row, role).text);
}

gboolean oc_row_read_quantity(OcRowReader *row, OcRole role, gint64 *quantity)
{
    OcCell cell;
    if (!is_given(row, role))
        return TRUE;
    if (!enter_cell(row, role, &cell))
        return FALSE;
    if (cell.kind == OC_CELL_NUMBER && strchr(cell.text, '.') && !strchr(cell.text, 'e'))
        return oc_refuse(&row->error, OC_INPUT_ERROR_INVALID, _("“%s” is not a whole number."),
                         cell.text);
    return oc_quantity_parse(cell.text, quantity, &row->error);
}

gboolean oc_row_read_truth(OcRowReader *row, OcRole role, gboolean *truth)
{
    OcCell cell;
    if (!is_given(row, role))
        return TRUE;
    if (!enter_cell(row, role, &cell))
        return FALSE;
    g_autofree char *shown = oc_excerpt(cell.text);
    return oc_cell_read_truth(cell.text, truth) ||
           oc_refuse(&row->error, OC_INPUT_ERROR_INVALID, _("“%s” is neither yes nor no."), shown);
}

static gboolean validate(OcRowReader *row, const OcPiece *piece)
{
    static const char *const fields[OC_N_ROLES] = {
        [OC_ROLE_NAME] = "name",   [OC_ROLE_WIDTH] = "width", [OC_ROLE_HEIGHT] = "height",
        [OC_ROLE_MIN] = "min",     [OC_ROLE_MAX] = "max",     [OC_ROLE_VALUE] = "value",
        [OC_ROLE_BLEED] = "bleed",
    };
    const char *field = NULL;
    if (oc_piece_validate(piece, &field, &row->error))
        return TRUE;
    row->column = row->columns->of[OC_ROLE_SIZE];
    for (OcRole role = OC_ROLE_NAME; role < OC_N_ROLES; role++)
        if (g_strcmp0(fields[role], field) == 0 && row->columns->of[role] >= 0)
            row->column = row->columns->of[role];
    return FALSE;
}

gboolean oc_row_read_defect(OcRowReader *row, OcRect *defect)
{
    if (!read_lengths(row, OC_ROLE_X, &defect->x, NULL) ||
        !read_lengths(row, OC_ROLE_Y, &defect->y, NULL) || !oc_row_read_size(row, defect))
        return FALSE;
    g_autoptr(OcPiece) same_size = oc_piece_new(defect->width, defect->height);
    return validate(row, same_size);
}

static gboolean read_value(OcRowReader *row, OcPiece *piece)
{
    OcCell cell;
    piece->has_value = is_given(row, OC_ROLE_VALUE);
    return !piece->has_value ||
           (enter_cell(row, OC_ROLE_VALUE, &cell) &&
            oc_amount_parse_marked(cell.text, mark_of(row, &cell), &piece->value, &row->error));
}

static void add_remark(OcRowReader *row, OcRole role, const char *remark)
{
    row->column = row->columns->of[role];
    row->remark = remark;
}

OcPiece *oc_row_read_piece(OcRowReader *row)
{
    OcRect size = {0};
    gboolean rotate = TRUE;
    if (!oc_row_read_size(row, &size))
        return NULL;
    g_autoptr(OcPiece) piece = oc_piece_new(size.width, size.height);
    const char *name = oc_row_cell(row, OC_ROLE_NAME).text;
    piece->name = *name ? g_strdup(name) : NULL;
    if (!oc_row_read_quantity(row, OC_ROLE_MIN, &piece->min) ||
        !oc_row_read_quantity(row, OC_ROLE_MAX, &piece->max) ||
        !oc_row_read_truth(row, OC_ROLE_ROTATE, &rotate) || !read_value(row, piece) ||
        (is_given(row, OC_ROLE_BLEED) && !read_lengths(row, OC_ROLE_BLEED, &piece->bleed, NULL)) ||
        !validate(row, piece))
        return NULL;
    piece->turns = rotate ? OC_TURNS_ANY : OC_TURNS_UPRIGHT;
    if (is_given(row, OC_ROLE_GRAIN) &&
        !oc_cell_read_grain(oc_row_cell(row, OC_ROLE_GRAIN).text, piece))
        add_remark(
            row, OC_ROLE_GRAIN,
            _("This grain is not understood, so none is set. Write width, height, long or short."));
    else if (row->columns->of[OC_ROLE_MIN] >= 0 && !is_given(row, OC_ROLE_MIN))
        add_remark(row, OC_ROLE_MIN, _("No quantity is given, so none is asked for."));
    return g_steal_pointer(&piece);
}
