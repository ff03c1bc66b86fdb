#include "shop/table.h"

#include <string.h>

static void clear_row(gpointer row)
{
    g_strfreev(((OcRow *)row)->cells);
}

OcTable *oc_table_new(const char *columns)
{
    OcTable *table = g_new(OcTable, 1);
    *table = (OcTable){g_strdup(columns), g_array_new(FALSE, FALSE, sizeof(OcRow))};
    g_array_set_clear_func(table->rows, clear_row);
    return table;
}

void oc_table_free(OcTable *table)
{
    g_free(table->columns);
    g_array_unref(table->rows);
    g_free(table);
}

OcRow *oc_table_add(OcTable *table, OcRowKind kind, ...)
{
    OcRow row = {kind, -1, NULL};
    gsize count = oc_row_spans(&row) ? 1 : strlen(table->columns);
    row.cells = g_new0(char *, count + 1);
    va_list cells;
    va_start(cells, kind);
    for (gsize i = 0; i < count; i++)
        /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): it misses va_start in a batch. */
        row.cells[i] = g_strdup(va_arg(cells, const char *));
    va_end(cells);
    g_array_append_val(table->rows, row);
    return &g_array_index(table->rows, OcRow, table->rows->len - 1);
}

static int terminal_width(const char *text)
{
    int width = 0;
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar c = g_utf8_get_char(text);
        width += g_unichar_iszerowidth(c) ? 0 : g_unichar_iswide(c) ? 2 : 1;
    }
    return width;
}

static void append_cells(GString *text, const char *columns, const int *widths, GStrv cells)
{
    for (guint i = 0; cells[i]; i++) {
        int padding = widths[i] - terminal_width(cells[i]);
        gboolean left = columns[i] == 't';
        g_string_append_printf(text, "  %*s%s%*s", left ? 0 : padding, "", cells[i],
                               left ? padding : 0, "");
    }
    while (text->len > 0 && text->str[text->len - 1] == ' ')
        g_string_truncate(text, text->len - 1);
}

char *oc_table_to_text(const OcTable *table)
{
    g_autofree int *widths = g_new0(int, strlen(table->columns));
    for (guint r = 0; r < table->rows->len; r++) {
        const OcRow *row = oc_table_row(table, r);
        for (guint i = 0; !oc_row_spans(row) && row->cells[i]; i++)
            widths[i] = MAX(widths[i], terminal_width(row->cells[i]));
    }
    GString *text = g_string_new(NULL);
    for (guint r = 0; r < table->rows->len; r++) {
        const OcRow *row = oc_table_row(table, r);
        if (row->kind == OC_ROW_HEADING)
            g_string_append(text, row->cells[0]);
        else if (oc_row_spans(row))
            g_string_append_printf(text, "%*s%s%s", widths[0] + 4, "",
                                   row->kind == OC_ROW_WARNING ? "! " : "", row->cells[0]);
        else
            append_cells(text, table->columns, widths, row->cells);
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}
