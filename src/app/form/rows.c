#include "app/form/rows.h"

#include <glib/gi18n-lib.h>

#include "app/widgets.h"

#define PAGE 20

struct _OcRows {
    GtkBox parent;
    OcRowFunc new_row;
    gpointer owner;
    guint count, first;
    GPtrArray *rows; /* Those of the page. */
    GtkWidget *pager, *range, *previous, *next;
};

G_DEFINE_FINAL_TYPE(OcRows, oc_rows, GTK_TYPE_BOX)

static void oc_rows_finalize(GObject *object)
{
    g_ptr_array_unref(OC_ROWS(object)->rows);
    G_OBJECT_CLASS(oc_rows_parent_class)->finalize(object);
}

static void oc_rows_class_init(OcRowsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = oc_rows_finalize;
}

static void oc_rows_init(OcRows *self)
{
    self->rows = g_ptr_array_new();
}

GtkWidget *oc_rows_new(OcRowFunc new_row, gpointer owner)
{
    OcRows *self = g_object_new(OC_TYPE_ROWS, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    self->new_row = new_row;
    self->owner = owner;
    return GTK_WIDGET(self);
}

static void drop_rows_after(OcRows *self, guint kept)
{
    while (self->rows->len > kept) {
        GtkWidget *row = g_ptr_array_steal_index(self->rows, self->rows->len - 1);
        gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self)) == row;
        if (had_focus && kept > 0)
            gtk_widget_child_focus(self->rows->pdata[kept - 1], GTK_DIR_TAB_FORWARD);
        else if (had_focus)
            gtk_root_set_focus(gtk_widget_get_root(row), NULL);
        gtk_box_remove(GTK_BOX(self), row);
    }
}

static void turn_to(OcRows *self, guint index)
{
    guint first = index - index % PAGE;
    if (first != self->first)
        drop_rows_after(self, 0);
    self->first = first;
    oc_rows_set_count(self, self->count);
}

static void turn_back(OcRows *self)
{
    turn_to(self, self->first - PAGE);
}

static void turn_on(OcRows *self)
{
    turn_to(self, self->first + PAGE);
}

static void add_pager(OcRows *self)
{
    self->pager = oc_box_add(GTK_WIDGET(self), gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    gtk_widget_set_halign(self->pager, GTK_ALIGN_CENTER);
    self->previous =
        oc_box_add(self->pager, oc_icon_button_new("go-previous-symbolic", _("Previous Rows")));
    self->range = oc_box_add(self->pager, gtk_label_new(NULL));
    self->next = oc_box_add(self->pager, oc_icon_button_new("go-next-symbolic", _("Next Rows")));
    g_signal_connect_swapped(self->previous, "clicked", G_CALLBACK(turn_back), self);
    g_signal_connect_swapped(self->next, "clicked", G_CALLBACK(turn_on), self);
}

static void refresh_pager(OcRows *self)
{
    if (self->pager == NULL && self->count <= PAGE)
        return;
    if (self->pager == NULL)
        add_pager(self);
    guint end = self->first + self->rows->len;
    g_autofree char *range =
        /* Translators: the part of a long table that is on show. */
        g_strdup_printf(_("Rows %u to %u of %u"), self->first + 1, end, self->count);
    oc_label_show(self->range, range);
    gtk_widget_set_sensitive(self->previous, self->first > 0);
    gtk_widget_set_sensitive(self->next, end < self->count);
    gtk_widget_set_visible(self->pager, self->count > PAGE);
}

void oc_rows_set_count(OcRows *self, guint count)
{
    self->count = count;
    if (self->first > 0 && self->first >= count) {
        turn_to(self, MAX(count, 1) - 1);
        return;
    }
    guint wanted = MIN(count - self->first, PAGE);
    drop_rows_after(self, wanted);
    for (guint i = self->rows->len; i < wanted; i++) {
        GtkWidget *row = self->new_row(self->owner, self->first + i);
        gtk_box_insert_child_after(GTK_BOX(self), row, i > 0 ? self->rows->pdata[i - 1] : NULL);
        g_ptr_array_add(self->rows, row);
    }
    refresh_pager(self);
}

GtkWidget *oc_rows_reveal(OcRows *self, guint index)
{
    g_return_val_if_fail(index < self->count, NULL);
    turn_to(self, index);
    return self->rows->pdata[index - self->first];
}

void oc_rows_reset(OcRows *self)
{
    turn_to(self, 0);
}
