#include "formats/list/notes.h"

#include <glib/gi18n-lib.h>

#include "model/input-error.h"
#include "model/length-text.h"

#define MAX_LISTED 12
/* Inches read as millimetres give no side this long, and the reverse none this short. */
#define SMALL_SIDE (20 * OC_MM)
#define LARGE_SIDE (48 * OC_INCH)

char *oc_column_describe(const OcBook *book, const OcColumns *columns, int column)
{
    g_autofree char *letters = oc_column_letters(column);
    const OcGrid *grid = oc_book_grid(book, columns->grid);
    g_autofree char *heading = oc_excerpt(oc_columns_heading(columns, grid, column));
    return *heading ? g_strdup_printf("%s (%s)", letters, heading) : g_steal_pointer(&letters);
}

/* Its name, or else the first cell that holds anything. */
static char *excerpt_row(const OcGrid *grid, const OcColumns *columns, guint row)
{
    const char *text = oc_grid_cell(grid, row, columns->of[OC_ROLE_NAME]).text;
    for (int column = 0; !*text; column++)
        text = oc_grid_cell(grid, row, column).text;
    return oc_excerpt(text);
}

char *oc_outcome_describe(const OcOutcome *outcome, const OcBook *book, const OcColumns *columns,
                          guint row)
{
    const OcGrid *grid = oc_book_grid(book, columns->grid);
    guint number = oc_grid_row(grid, row)->number;
    if (outcome->kind == OC_OUTCOME_PASSED) {
        g_autofree char *start = excerpt_row(grid, columns, row);
        /* Translators: the start of a row of a list, and a sentence about that row. */
        return g_strdup_printf(_("Row %u (%s): %s"), number, start, outcome->message);
    }
    if (outcome->column < 0)
        /* Translators: %s is a sentence about that row of a list. */
        return g_strdup_printf(_("Row %u: %s"), number, outcome->message);
    g_autofree char *column = oc_column_describe(book, columns, outcome->column);
    /* Translators: a column such as “B (Width)”, and a sentence about that cell. */
    return g_strdup_printf(_("Row %u, column %s: %s"), number, column, outcome->message);
}

static char *describe_doubt(const OcBook *book, const OcColumns *columns)
{
    if (columns->doubt.kind == OC_DOUBT_COMMAS)
        return g_strdup(
            _("The comma may part two columns, or be a decimal mark. Add a row of headings."));
    if (columns->doubt.kind == OC_DOUBT_UNHEADED)
        return g_strdup(_("No heading says what these figures are. Head the columns Width, Height "
                          "and Quantity."));
    g_autofree char *rival = oc_column_describe(book, columns, columns->doubt.rival);
    /* Translators: %s is a column, such as “D (Width)”. */
    return g_strdup_printf(_("Column %s could be meant as well. Rename or remove one of the two."),
                           rival);
}

gboolean oc_columns_check(const OcBook *book, const OcColumns *columns, GError **error)
{
    const OcGrid *grid = oc_book_grid(book, columns->grid);
    guint row = (guint)MAX(columns->header, 0);
    OcOutcome fault = {.column = -1};
    g_autofree char *message = NULL;
    if (!oc_columns_suffice(columns)) {
        message = g_strdup(
            columns->kind == OC_LIST_PIECES
                ? _("The list needs a column for the size, or one each for width and height.")
                : _("The list needs columns for x, y, width and height."));
    } else if (columns->doubt.kind != OC_DOUBT_NONE) {
        message = describe_doubt(book, columns);
        fault.column = columns->doubt.column;
        while (row + 1 < grid->rows->len && !*oc_grid_cell(grid, row, fault.column).text)
            row++;
    } else {
        return TRUE;
    }
    fault.message = message;
    g_autofree char *placed = oc_outcome_describe(&fault, book, columns, row);
    return oc_refuse(error, fault.column < 0 ? OC_INPUT_ERROR_INVALID : OC_INPUT_ERROR_AMBIGUOUS,
                     "%s", placed);
}

/* Takes the items, and joins the first few. */
static void add_listing(OcList *list, const char *format, GPtrArray *items)
{
    if (items->len > MAX_LISTED) {
        g_ptr_array_set_size(items, MAX_LISTED);
        g_ptr_array_add(items, g_strdup("…"));
    }
    g_ptr_array_add(items, NULL);
    g_autofree char *joined = g_strjoinv(", ", (char **)items->pdata);
    if (*joined)
        g_ptr_array_add(list->notes, g_strdup_printf(format, joined));
}

static void note_unused_columns(OcList *list, const OcBook *book, const OcColumns *columns)
{
    const OcGrid *grid = oc_book_grid(book, columns->grid);
    gboolean filled[OC_MAX_COLUMNS] = {FALSE};
    for (guint row = 0; row < list->outcomes->len; row++)
        for (int column = 0; column < (int)oc_grid_row(grid, row)->count; column++)
            filled[column] |= oc_list_outcome(list, row)->kind == OC_OUTCOME_TAKEN &&
                              *oc_grid_cell(grid, row, column).text;
    g_autoptr(GPtrArray) unused = g_ptr_array_new_with_free_func(g_free);
    for (int column = 0; column < (int)grid->n_columns; column++)
        if (filled[column] && !oc_columns_role(columns, column))
            g_ptr_array_add(unused, oc_column_describe(book, columns, column));
    add_listing(list, _("These columns are not used: %s."), unused);
}

static void note_materials(OcList *list, const OcGrid *grid, const OcColumns *columns)
{
    g_autoptr(GPtrArray) materials = g_ptr_array_new_with_free_func(g_free);
    for (guint row = 0; row < list->outcomes->len && materials->len <= MAX_LISTED; row++) {
        g_autofree char *name =
            oc_excerpt(oc_grid_cell(grid, row, columns->of[OC_ROLE_MATERIAL]).text);
        if (*name && oc_list_outcome(list, row)->kind == OC_OUTCOME_TAKEN &&
            !g_ptr_array_find_with_equal_func(materials, name, g_str_equal, NULL))
            g_ptr_array_add(materials, g_steal_pointer(&name));
    }
    if (materials->len > 1)
        add_listing(list,
                    _("The list names several papers, but all its pieces go into one job: %s."),
                    materials);
}

static void note_other_grids(OcList *list, const OcBook *book, const OcColumns *columns)
{
    g_autoptr(GPtrArray) others = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < book->grids->len; i++)
        if (i != columns->grid)
            g_ptr_array_add(others, g_strdup(oc_book_grid(book, i)->name));
    add_listing(list, _("These worksheets are not used: %s."), others);
}

static char *describe_role(const OcBook *book, const OcColumns *columns, OcRole role)
{
    g_autofree char *column = oc_column_describe(book, columns, columns->of[role]);
    return g_strdup_printf("%s = %s", column, oc_role_title(role));
}

static void note_positions(OcList *list, const OcBook *book, const OcColumns *columns)
{
    g_autoptr(GPtrArray) taken = g_ptr_array_new_with_free_func(g_free);
    for (OcRole role = OC_ROLE_SIZE; role <= OC_ROLE_MIN; role++)
        if (columns->of[role] >= 0)
            g_ptr_array_add(taken, describe_role(book, columns, role));
    /* Translators: %s is a list such as “B = Width, C = Height”. */
    add_listing(list, _("No heading is known, so the columns go by their order: %s."), taken);
}

/* Such as "Width (px)". */
static void note_loose_headings(OcList *list, const OcBook *book, const OcColumns *columns)
{
    const OcGrid *grid = oc_book_grid(book, columns->grid);
    g_autoptr(GPtrArray) loose = g_ptr_array_new_with_free_func(g_free);
    for (OcRole role = OC_ROLE_SIZE; role <= OC_ROLE_MAX; role++)
        if (columns->of[role] >= 0 &&
            oc_heading_read(oc_columns_heading(columns, grid, columns->of[role])).rank ==
                OC_RANK_QUALIFIED)
            g_ptr_array_add(loose, describe_role(book, columns, role));
    /* Translators: %s is a list such as “B (Width in pixels) = Width”. */
    add_listing(list, _("These headings are understood only in part: %s."), loose);
}

void oc_list_add_notes(OcList *list, const OcBook *book, const OcColumns *columns)
{
    if (book->encoding.guessed)
        g_ptr_array_add(list->notes,
                        g_strdup_printf(_("The encoding was guessed to be %s. Check the names."),
                                        book->encoding.name));
    if (columns->by_position)
        note_positions(list, book, columns);
    else if (columns->header >= 0)
        note_loose_headings(list, book, columns);
    note_other_grids(list, book, columns);
    note_unused_columns(list, book, columns);
    note_materials(list, oc_book_grid(book, columns->grid), columns);
}

void oc_list_note_unit(OcList *list, OcUnit unit, gboolean names_others)
{
    OcLength shortest = G_MAXINT64, longest = 0;
    for (guint i = 0; i < list->pieces->len; i++) {
        const OcPiece *piece = g_ptr_array_index(list->pieces, i);
        shortest = MIN(shortest, MIN(piece->width, piece->height));
        longest = MAX(longest, MAX(piece->width, piece->height));
    }
    const char *note = NULL;
    if (names_others)
        note = _("Some lengths name their unit. The others are taken to be in %s.");
    else if (longest > 0 && longest < SMALL_SIDE)
        /* Translators: %s is a unit, such as mm. */
        note = _("These pieces are very small. Check that the unit is %s.");
    else if (longest > 0 && shortest > LARGE_SIDE)
        /* Translators: %s is a unit, such as mm. */
        note = _("These pieces are very large. Check that the unit is %s.");
    if (note)
        g_ptr_array_insert(list->notes, 0, g_strdup_printf(note, oc_unit_symbol(unit)));
}
