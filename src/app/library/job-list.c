/* Only the first page of jobs has rows, and scrolling adds more, so that neither opening the list
 * nor searching it costs more with many jobs than with few. */
#include "app/library/job-list.h"

#include <glib/gi18n-lib.h>

#include "app/dialogs/dialog.h"
#include "app/library/job-row.h"
#include "app/widgets.h"

#define PAGE 20

struct _OcJobList {
    AdwBin parent_instance;
    AdwToastOverlay *toasts;
    OcLibrary *library; /* NULL once disposed of. */
    char *current;
    GPtrArray *entries; /* All that match the search. */
    guint wanted_rows;
    GHashTable *rows; /* By id. */
    gboolean reading, stale, open_first;
    GtkWidget *search, *pages, *scroller, *status;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(OcJobList, oc_job_list, ADW_TYPE_BIN)

static void select_current(OcJobList *self)
{
    gtk_list_box_select_row(self->list,
                            self->current ? g_hash_table_lookup(self->rows, self->current) : NULL);
}

/* Rows stay with their jobs, so that focus and an open menu do too. */
static void update_rows(OcJobList *self)
{
    g_autoptr(GHashTable) old = self->rows;
    self->rows = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < MIN(self->entries->len, self->wanted_rows); i++) {
        const OcJobEntry *entry = self->entries->pdata[i];
        OcJobRow *row = g_hash_table_lookup(old, entry->id);
        if (!g_hash_table_remove(old, entry->id))
            row = oc_job_row_new(self->toasts, self->library, entry->id);
        oc_job_row_update(row, entry);
        if (!gtk_widget_get_parent(GTK_WIDGET(row)))
            gtk_list_box_append(self->list, GTK_WIDGET(row));
        g_hash_table_insert(self->rows, (gpointer)oc_job_row_get_id(row), row);
    }
    g_autoptr(GList) gone = g_hash_table_get_values(old);
    for (GList *row = gone; row; row = row->next) {
        if (gtk_widget_get_focus_child(GTK_WIDGET(self->list)) == row->data)
            gtk_widget_grab_focus(self->search);
        gtk_list_box_remove(self->list, row->data);
    }
    select_current(self);
}

static void open_job(OcJobList *self, const char *id)
{
    g_autofree char *copy = g_strdup(id);
    g_signal_emit_by_name(self, "open", copy);
}

static void open_first_job(OcJobList *self)
{
    /* Enter may come before the answer to what was typed. */
    self->open_first = self->reading;
    if (!self->reading && self->entries->len > 0)
        open_job(self, ((OcJobEntry *)self->entries->pdata[0])->id);
}

static const char *search_text(OcJobList *self)
{
    return gtk_editable_get_text(GTK_EDITABLE(self->search));
}

static void refresh(OcJobList *self);

static void on_read(gpointer owner, GPtrArray *entries, const GError *error)
{
    OcJobList *self = owner;
    if (!self->library)
        return;
    self->reading = FALSE;
    g_ptr_array_unref(self->entries);
    self->entries = error ? g_ptr_array_new() : g_ptr_array_ref(entries);
    update_rows(self);

    if (error)
        oc_dialog_show_status(self->status, "dialog-warning-symbolic", _("Jobs Cannot Be Read"),
                              error->message);
    else if (self->entries->len > 0)
        oc_box_show_only(self->pages, self->scroller);
    else if (*search_text(self))
        oc_dialog_show_status(
            self->status, "system-search-symbolic", _("No Jobs Found"),
            _("Search for the name of a job, a piece or a paper, or for a size."));
    else
        oc_dialog_show_status(self->status, "document-open-recent-symbolic", _("No Jobs Yet"),
                              _("Jobs save themselves as you type."));

    if (self->stale)
        refresh(self);
    if (self->open_first)
        open_first_job(self);
}

static void refresh(OcJobList *self)
{
    self->stale = self->reading;
    if (self->reading || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->reading = TRUE;
    oc_library_list_jobs(self->library, search_text(self), on_read, self);
}

static void on_search_changed(OcJobList *self)
{
    self->wanted_rows = PAGE;
    gtk_adjustment_set_value(
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->scroller)), 0);
    refresh(self);
}

static void add_page_if_near_end(OcJobList *self, GtkAdjustment *scroll)
{
    double page = gtk_adjustment_get_page_size(scroll);
    if (self->wanted_rows >= self->entries->len || page == 0 ||
        gtk_adjustment_get_value(scroll) + 1.5 * page < gtk_adjustment_get_upper(scroll))
        return;
    /* By way of the library, as this may be called in the midst of laying out. */
    self->wanted_rows = g_hash_table_size(self->rows) + PAGE;
    refresh(self);
}

static void on_row_activated(OcJobList *self, OcJobRow *row)
{
    open_job(self, oc_job_row_get_id(row));
}

void oc_job_list_set_current(OcJobList *self, const char *id)
{
    g_return_if_fail(OC_IS_JOB_LIST(self));
    g_free(self->current);
    self->current = g_strdup(id);
    select_current(self);
}

static gboolean oc_job_list_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(OC_JOB_LIST(widget)->search);
}

static void oc_job_list_dispose(GObject *object)
{
    OcJobList *self = OC_JOB_LIST(object);
    G_OBJECT_CLASS(oc_job_list_parent_class)->dispose(object);
    g_clear_object(&self->library);
    g_clear_pointer(&self->current, g_free);
    g_clear_pointer(&self->entries, g_ptr_array_unref);
    g_clear_pointer(&self->rows, g_hash_table_unref);
}

static void oc_job_list_class_init(OcJobListClass *class)
{
    G_OBJECT_CLASS(class)->dispose = oc_job_list_dispose;
    GTK_WIDGET_CLASS(class)->grab_focus = oc_job_list_grab_focus;
    g_signal_new("open", OC_TYPE_JOB_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
}

static gboolean focus_first_row(GtkWidget *search, GVariant *unused, gpointer data)
{
    GtkListBoxRow *first = gtk_list_box_get_row_at_index(OC_JOB_LIST(data)->list, 0);
    return first && gtk_widget_grab_focus(GTK_WIDGET(first));
}

static void build_search(OcJobList *self)
{
    self->search =
        g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _("Name or size"), "margin-top", 6,
                     "margin-bottom", 6, "margin-start", 6, "margin-end", 6, NULL);
    oc_widget_name(self->search, _("Search jobs"));
    g_signal_connect_swapped(self->search, "changed", G_CALLBACK(on_search_changed), self);
    g_signal_connect_swapped(self->search, "activate", G_CALLBACK(open_first_job), self);
    oc_dialog_add_key(self->search, GDK_KEY_Down,
                      gtk_callback_action_new(focus_first_row, self, NULL));
}

static void build_list(OcJobList *self)
{
    self->list = GTK_LIST_BOX(gtk_list_box_new());
    gtk_widget_add_css_class(GTK_WIDGET(self->list), "navigation-sidebar");
    oc_widget_name(GTK_WIDGET(self->list), _("Saved jobs"));
    gtk_list_box_set_sort_func(self->list, oc_job_row_compare, NULL, NULL);
    g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(on_row_activated), self);

    GtkWidget *viewport =
        g_object_new(GTK_TYPE_VIEWPORT, "child", self->list, "scroll-to-focus", TRUE, NULL);
    self->scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                  "child", viewport, NULL);
    GtkAdjustment *scroll =
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->scroller));
    g_signal_connect_swapped(scroll, "value-changed", G_CALLBACK(add_page_if_near_end), self);
    g_signal_connect_swapped(scroll, "changed", G_CALLBACK(add_page_if_near_end), self);
}

static void oc_job_list_init(OcJobList *self)
{
    self->entries = g_ptr_array_new();
    self->rows = g_hash_table_new(g_str_hash, g_str_equal);
    self->wanted_rows = PAGE;
    build_search(self);
    build_list(self);
    self->status = adw_status_page_new();
    gtk_widget_add_css_class(self->status, "compact");

    self->pages = oc_dialog_pages_new(self->scroller, self->status);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(box), self->search);
    gtk_box_append(GTK_BOX(box), self->pages);
    adw_bin_set_child(ADW_BIN(self), box);
    gtk_widget_set_hexpand(GTK_WIDGET(self), FALSE);
    g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
}

GtkWidget *oc_job_list_new(AdwToastOverlay *toasts, OcLibrary *library)
{
    OcJobList *self = g_object_new(OC_TYPE_JOB_LIST, NULL);
    self->toasts = toasts;
    self->library = g_object_ref(library);
    g_signal_connect_object(library, "jobs-changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(library, "shelf-changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(library, "restored", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
