#include "app/ordersheet/table-card.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/widgets.h"
#include "render/lettering.h"

/* As many as can be set out without a pause that anyone would notice. */
#define ROWS_AT_A_TIME 24

/* A word longer than this, in characters, may be broken to keep the table narrow. */
#define LONGEST_WORD 14

#define LEFT_TO_RIGHT_MARK "\u200E"

typedef struct {
    OcTable *table;
    guint shown;
    GtkWidget *grid, *more;
} Card;

static void free_card(gpointer card)
{
    oc_table_free(((Card *)card)->table);
    g_free(card);
}

static void wrap_between_words(GtkLabel *label, const char *text)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    gboolean short_words = TRUE;
    for (guint i = 0; words[i]; i++)
        short_words = short_words && g_utf8_strlen(words[i], -1) <= LONGEST_WORD;
    gtk_label_set_wrap_mode(label, short_words ? PANGO_WRAP_WORD : PANGO_WRAP_WORD_CHAR);
    gtk_label_set_width_chars(label, short_words ? -1 : LONGEST_WORD / 2);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    oc_keep_figures_whole(attributes, text);
    gtk_label_set_attributes(label, attributes);
}

static GtkWidget *new_cell(const OcRow *row, const char *cell, char column)
{
    /* Figures have no direction of their own, and right to left "8 1/2 × 11" would be turned round.
     */
    gboolean at_risk =
        gtk_widget_get_default_direction() == GTK_TEXT_DIR_RTL && g_ascii_isdigit(*cell);
    g_autofree char *text = g_strconcat(at_risk ? LEFT_TO_RIGHT_MARK : "", cell, NULL);
    GtkWidget *label = oc_label_new(text, row->kind == OC_ROW_WARNING ? "error" : NULL);
    if (row->kind == OC_ROW_TITLES) {
        gtk_widget_add_css_class(label, "caption-heading");
        wrap_between_words(GTK_LABEL(label), text);
    } else if (column == 't') {
        wrap_between_words(GTK_LABEL(label), text);
    } else {
        gtk_label_set_wrap(GTK_LABEL(label), FALSE);
        gtk_widget_add_css_class(label, "numeric");
    }
    if (row->kind != OC_ROW_TITLES && (column == 'N' || row->kind != OC_ROW_CELLS))
        gtk_widget_add_css_class(label, "heading");
    if (column != 't')
        g_object_set(label, "xalign", 1.0, "justify", GTK_JUSTIFY_RIGHT, NULL);
    gtk_widget_set_hexpand(label, column == 't');
    gtk_widget_set_valign(label, row->kind == OC_ROW_TITLES ? GTK_ALIGN_END : GTK_ALIGN_BASELINE);
    return label;
}

static void add_row(Card *card, guint index)
{
    const OcTable *table = card->table;
    const OcRow *row = oc_table_row(table, index), *titles = oc_table_row(table, 0);
    GtkGrid *grid = GTK_GRID(card->grid);
    int columns = (int)strlen(table->columns), line = 2 * (int)index;
    if (oc_row_spans(row)) {
        gtk_grid_attach(grid, new_cell(row, row->cells[0], 't'), 0, line, columns, 1);
        return;
    }
    if (index > 0)
        gtk_grid_attach(grid, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), 0, line - 1, columns,
                        1);
    for (int i = 0; i < columns; i++) {
        GtkWidget *cell = new_cell(row, row->cells[i], table->columns[i]);
        if (i > 1 && table->columns[i] == 't' && table->columns[i - 1] != 't')
            gtk_widget_set_margin_start(cell, 10);
        /* A screen reader cannot look up the column for its title. */
        if (index > 0 && titles->kind == OC_ROW_TITLES)
            gtk_accessible_update_property(
                GTK_ACCESSIBLE(cell), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, titles->cells[i], -1);
        gtk_grid_attach(grid, cell, i, line, 1, 1);
    }
}

static void show_more(Card *card)
{
    guint count = card->table->rows->len, end = MIN(count, card->shown + ROWS_AT_A_TIME);
    for (; card->shown < end; card->shown++)
        add_row(card, card->shown);
    g_autofree char *words = g_strdup_printf(
        ngettext("Show More (%u Row Left)", "Show More (%u Rows Left)", count - end), count - end);
    gtk_button_set_label(GTK_BUTTON(card->more), words);
    gtk_widget_set_visible(card->more, end < count);
}

GtkWidget *oc_table_card_new(OcTable *table)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(box, "card");
    Card *card = g_new0(Card, 1);
    g_object_set_data_full(G_OBJECT(box), "card", card, free_card);
    card->table = table;
    card->grid = oc_box_add(box, g_object_new(GTK_TYPE_GRID, "column-spacing", 10, "row-spacing", 6,
                                              "margin-start", 12, "margin-end", 12, "margin-top",
                                              10, "margin-bottom", 10, NULL));
    card->more = oc_box_add(box, gtk_button_new());
    gtk_widget_add_css_class(card->more, "flat");
    g_signal_connect_swapped(card->more, "clicked", G_CALLBACK(show_more), card);
    show_more(card);
    return box;
}
