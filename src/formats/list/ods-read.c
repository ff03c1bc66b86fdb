/* OpenDocument spreadsheets. Rows and cells come with repeat counts, often a million empty ones,
 * so only those that hold something are written out. */
#include "formats/list/readers.h"

#include "formats/file-limits.h"

typedef struct {
    OcBook *book;
    GString *text;   /* What the cell shows. */
    GString *stored; /* The figure behind that, or empty. */
    OcCellKind kind;
    guint row, column, rows_repeated, columns_repeated;
} Spreadsheet;

static gboolean is_cell(const char *name)
{
    return g_str_equal(name, "table-cell") || g_str_equal(name, "covered-table-cell");
}

static guint add_capped(guint a, guint b)
{
    return MIN(a + b, G_MAXINT);
}

static void start_cell(Spreadsheet *sheet, const OcXmlTag *tag)
{
    const char *type = oc_xml_attribute(tag, "value-type"), *value = oc_xml_attribute(tag, "value");
    const char *truth = oc_xml_attribute(tag, "boolean-value");
    const char *date = oc_xml_attribute(tag, "date-value");
    sheet->columns_repeated = oc_xml_count(tag, "number-columns-repeated", 1);
    sheet->kind = OC_CELL_TEXT;
    if (date || g_strcmp0(type, "time") == 0)
        sheet->kind = OC_CELL_DATE;
    else if (value && g_strcmp0(type, "string") != 0)
        sheet->kind = OC_CELL_NUMBER;
    else if (!truth && g_strcmp0(type, "string") != 0 && oc_xml_attribute(tag, "formula"))
        sheet->kind = OC_CELL_UNCOMPUTED;
    g_string_assign(sheet->stored, sheet->kind == OC_CELL_NUMBER ? value
                                   : truth                       ? truth
                                   : date                        ? date
                                                                 : "");
    g_string_truncate(sheet->text, 0);
}

static void on_start(gpointer data, const char *name, const OcXmlTag *tag, GError **error)
{
    Spreadsheet *sheet = data;
    if (g_str_equal(name, "table")) {
        oc_book_add_grid(sheet->book, oc_xml_attribute(tag, "name"), error);
        sheet->row = 1;
    } else if (g_str_equal(name, "table-row")) {
        sheet->rows_repeated = oc_xml_count(tag, "number-rows-repeated", 1);
        sheet->column = 0;
    } else if (is_cell(name)) {
        start_cell(sheet, tag);
    } else if (g_str_equal(name, "s") || g_str_equal(name, "tab") ||
               g_str_equal(name, "line-break") || g_str_equal(name, "p")) {
        for (guint i = MIN(oc_xml_count(tag, "c", 1), 80); i > 0 && sheet->text->len < OC_MEGABYTE;
             i--)
            g_string_append_c(sheet->text, ' ');
    }
}

static void end_cell(Spreadsheet *sheet, GError **error)
{
    OcBook *book = sheet->book;
    g_autofree char *number =
        sheet->kind == OC_CELL_NUMBER
            ? oc_number_cell_text(sheet->stored->str, g_strstrip(sheet->text->str))
            : NULL;
    OcCell cell = {sheet->stored->len ? sheet->stored->str : g_strstrip(sheet->text->str),
                   sheet->kind};
    if (number)
        cell.text = number;
    else if (cell.kind == OC_CELL_UNCOMPUTED)
        cell = *cell.text ? (OcCell){cell.text, OC_CELL_TEXT} : (OcCell){"=", OC_CELL_UNCOMPUTED};
    for (guint i = 0; *cell.text && i < MIN(sheet->columns_repeated, OC_MAX_COLUMNS + 1); i++)
        if (!oc_book_add_cell(book, sheet->row, sheet->column + i, cell, error))
            return;
    sheet->column = add_capped(sheet->column, sheet->columns_repeated);
    g_string_truncate(sheet->text, 0);
}

static void end_row(Spreadsheet *sheet, GError **error)
{
    const OcGrid *grid = oc_book_grid(sheet->book, sheet->book->grids->len - 1);
    guint last = grid->rows->len - 1;
    gboolean filled = grid->rows->len > 0 && oc_grid_row(grid, last)->number == sheet->row;
    for (guint i = 1; filled && i < sheet->rows_repeated; i++)
        for (guint column = 0; column < oc_grid_row(grid, last)->count; column++)
            if (!oc_book_add_cell(sheet->book, sheet->row + i, column,
                                  oc_grid_cell(grid, last, (int)column), error))
                return;
    sheet->row = add_capped(sheet->row, sheet->rows_repeated);
}

static void on_end(gpointer data, const char *name, GError **error)
{
    Spreadsheet *sheet = data;
    if (sheet->book->grids->len == 0)
        g_string_truncate(sheet->text, 0);
    else if (is_cell(name))
        end_cell(sheet, error);
    else if (g_str_equal(name, "table-row"))
        end_row(sheet, error);
}

gboolean oc_ods_read(OcBook *book, OcPackage *package, GError **error)
{
    static const char *const skipped[] = {"annotation",   "frame",           "shapes",
                                          "custom-shape", "tracked-changes", NULL};
    g_autoptr(GString) text = g_string_new(NULL), stored = g_string_new(NULL);
    Spreadsheet sheet = {.book = book, .text = text, .stored = stored};
    OcXmlHandlers handlers = {on_start, on_end, text, skipped, &sheet};
    return oc_package_parse(package, "content.xml", &handlers, error);
}
