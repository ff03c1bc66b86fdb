#include "app/cutlist/step-row.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/widgets.h"
#include "model/length-text.h"
#include "shop/cut-words.h"

#define ROW_KEY "step-row"

typedef struct {
    GtkWidget *part, *number, *gauge, *move, *details, *warning;
} Row;

/* Joins those of the lines that there are. */
static char *join_lines(const char *separator, const char *const *lines, gsize count)
{
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < count; i++)
        if (lines[i] && *lines[i])
            g_string_append_printf(text, "%s%s", text->len > 0 ? separator : "", lines[i]);
    return g_string_free(text, FALSE);
}

static char *describe_details(const OcStepWords *words, const char *separator)
{
    g_autofree char *comes_off = g_strdup_printf(_("Comes off: %s"), words->comes_off);
    const char *const lines[] = {words->batches, comes_off, words->left_over};
    return join_lines(separator, lines, G_N_ELEMENTS(lines));
}

static char *describe_gauge(const OcCutList *list, guint index, const OcStepWords *words)
{
    if (oc_cut_list_step(list, index)->marked)
        return g_strdup(_("Marked line"));
    return g_strdup_printf("%s %s", words->gauge, oc_unit_symbol(list->display.unit));
}

static char *step_spoken(const OcCutList *list, guint index)
{
    g_auto(OcStepWords) words = oc_step_words(list, index);
    g_autofree char *number = g_strdup_printf(_("Step %u of %u"), index + 1, list->steps->len);
    g_autofree char *gauge = describe_gauge(list, index, &words);
    g_autofree char *details = describe_details(&words, "; ");
    const char *const lines[] = {
        number,       oc_cut_list_step(list, index)->takes ? words.part : "",
        words.turn,   words.side,
        gauge,        details,
        words.warning};
    return join_lines("; ", lines, G_N_ELEMENTS(lines));
}

static void set_up_row(GtkListItemFactory *factory, GtkListItem *item, gpointer list)
{
    Row *row = g_new(Row, 1);
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 10, "margin-top", 6,
                                   "margin-bottom", 6, NULL);
    row->part = oc_label_new(NULL, "heading");
    gtk_widget_set_margin_bottom(row->part, 6);
    row->number =
        g_object_new(GTK_TYPE_LABEL, "width-chars", 2, "xalign", 1.0, "yalign", 0.0, NULL);
    row->move = oc_label_new(NULL, NULL);
    gtk_widget_set_hexpand(row->move, TRUE);
    row->details = oc_label_new(NULL, NULL);
    row->gauge = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, NULL);
    gtk_widget_add_css_class(row->gauge, "title-3");
    gtk_widget_add_css_class(row->gauge, "numeric");
    row->warning = oc_label_new(NULL, "error");
    gtk_widget_add_css_class(row->warning, "heading");
    gtk_grid_attach(GTK_GRID(grid), row->part, 0, 0, 3, 1);
    gtk_grid_attach(GTK_GRID(grid), row->number, 0, 1, 1, 1);
    gtk_grid_attach(GTK_GRID(grid), row->move, 1, 1, 1, 1);
    gtk_grid_attach(GTK_GRID(grid), row->details, 1, 2, 1, 1);
    gtk_grid_attach(GTK_GRID(grid), row->gauge, 2, 1, 1, 2);
    gtk_grid_attach(GTK_GRID(grid), row->warning, 1, 3, 2, 1);
    g_object_set_data_full(G_OBJECT(grid), ROW_KEY, row, g_free);
    gtk_list_item_set_child(item, grid);
    gtk_list_item_set_activatable(item, FALSE);
}

/* The turn, in bold, and how the part then lies. */
static void show_move(GtkLabel *label, const OcStepWords *words)
{
    g_autofree char *text = join_lines(" · ", (const char *const[]){words->turn, words->side}, 2);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    PangoAttribute *bold = pango_attr_weight_new(PANGO_WEIGHT_BOLD);
    bold->end_index = strlen(words->turn);
    pango_attr_list_insert(attributes, bold);
    gtk_label_set_text(label, text);
    gtk_label_set_attributes(label, attributes);
}

static void bind_row(GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
    const OcCutList *list = *(OcCutList *const *)data;
    GtkWidget *grid = gtk_list_item_get_child(item);
    const Row *row = g_object_get_data(G_OBJECT(grid), ROW_KEY);
    guint index = gtk_list_item_get_position(item);
    g_auto(OcStepWords) words = oc_step_words(list, index);
    g_autofree char *number = g_strdup_printf("%u", index + 1);
    g_autofree char *gauge = describe_gauge(list, index, &words);
    g_autofree char *details = describe_details(&words, "\n");
    g_autofree char *spoken = step_spoken(list, index);
    oc_label_show(row->part, oc_cut_list_step(list, index)->takes ? words.part : NULL);
    gtk_label_set_text(GTK_LABEL(row->number), number);
    show_move(GTK_LABEL(row->move), &words);
    gtk_label_set_text(GTK_LABEL(row->gauge), gauge);
    gtk_label_set_text(GTK_LABEL(row->details), details);
    oc_label_show(row->warning, words.warning);
    if (gtk_widget_get_parent(grid))
        oc_widget_name(gtk_widget_get_parent(grid), spoken);
}

GtkListItemFactory *oc_step_row_factory_new(OcCutList *const *list)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_row), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_row), (gpointer)list);
    return factory;
}
