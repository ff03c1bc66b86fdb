#include "app/library/job-row.h"

#include <glib/gi18n-lib.h>

#include "app/library/job-commands.h"
#include "app/library/thumbnail.h"
#include "app/widgets.h"
#include "check/check.h"

struct _OcJobRow {
    GtkListBoxRow parent_instance;
    AdwToastOverlay *toasts;
    OcLibrary *library;
    char *id, *name;
    gint64 modified;
    struct Drawing *drawing; /* The thumbnail that is being waited for. */
    GtkWidget *thumbnail, *menu;
    GtkLabel *title, *sizes, *date;
};

G_DEFINE_FINAL_TYPE(OcJobRow, oc_job_row, GTK_TYPE_LIST_BOX_ROW)

static const struct {
    const char *action, *label, *shortcut;
    OcJobCommand run;
} commands[] = {
    {"row.rename", N_("_Rename…"), "F2", oc_job_command_rename},
    {"row.duplicate", N_("D_uplicate"), "<Control><Shift>d", oc_job_command_duplicate},
    {"row.delete", N_("_Delete"), "Delete", oc_job_command_delete},
};

typedef struct Drawing {
    char *id;
    gint unwanted; /* Atomic. Searching makes and drops rows faster than they can be drawn. */
    GdkTexture *texture;
} Drawing;

static void clear_drawing(gpointer data)
{
    Drawing *drawing = data;
    g_free(drawing->id);
    g_clear_object(&drawing->texture);
}

static void release_drawing(gpointer drawing)
{
    g_rc_box_release_full(drawing, clear_drawing);
}

static void abandon_drawing(OcJobRow *self)
{
    if (self->drawing)
        g_atomic_int_set(&self->drawing->unwanted, TRUE);
    g_clear_pointer(&self->drawing, release_drawing);
}

static gboolean draw(OcStore *store, gpointer data, GError **error)
{
    Drawing *drawing = data;
    if (g_atomic_int_get(&drawing->unwanted))
        return TRUE;
    g_autoptr(OcPlan) plan = oc_store_load_shown_plan(store, drawing->id, error);
    if (!plan || !oc_check_plan(plan, error))
        return FALSE;
    drawing->texture = oc_thumbnail_draw(plan);
    return TRUE;
}

static void on_drawn(gpointer owner, gpointer drawing, const GError *error)
{
    OcJobRow *self = owner;
    if (drawing != self->drawing)
        return;
    oc_thumbnail_set(self->thumbnail, self->drawing->texture, "document-edit-symbolic");
    abandon_drawing(self);
}

static void request_thumbnail(OcJobRow *self)
{
    static const OcLibraryTask task = {
        .work = draw, .done = on_drawn, .free_data = release_drawing, .can_wait = TRUE};
    abandon_drawing(self);
    self->drawing = g_rc_box_new0(Drawing);
    self->drawing->id = g_strdup(self->id);
    oc_library_run(self->library, &task, self, g_rc_box_acquire(self->drawing));
}

static char *describe_date(const OcJobEntry *entry)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autoptr(GDateTime) then = g_date_time_new_from_unix_local(entry->modified / G_USEC_PER_SEC);
    if (!then)
        return g_strdup("");
    gboolean today = g_date_time_get_year(then) == g_date_time_get_year(now) &&
                     g_date_time_get_day_of_year(then) == g_date_time_get_day_of_year(now);
    /* Translators: formats for g_date_time_format(), which give "Today, 14:05" and "3 May 2027". */
    g_autofree char *date = g_date_time_format(then, today ? _("Today, %H:%M") : _("%-d %B %Y"));
    /* Translators: the date of a job that has been marked as cut. */
    return g_strdup_printf(entry->cut ? _("%s · Cut") : "%s", date ? date : "");
}

void oc_job_row_update(OcJobRow *self, const OcJobEntry *entry)
{
    g_free(self->name);
    self->name = g_strdup(entry->name);
    const char *title = oc_job_title(entry->name);
    g_autofree char *sizes = oc_job_entry_describe(entry);
    g_autofree char *date = describe_date(entry);
    gtk_label_set_label(self->title, title);
    gtk_label_set_label(self->sizes, sizes);
    gtk_label_set_label(self->date, date);

    g_autofree char *details = g_strjoin("\n", sizes, date, NULL);
    g_autofree char *menu = g_strdup_printf(_("Actions for “%s”"), title);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, details, -1);
    oc_widget_name(self->menu, menu);
    if (self->modified == entry->modified)
        return;
    self->modified = entry->modified;
    gtk_list_box_row_changed(GTK_LIST_BOX_ROW(self));
    request_thumbnail(self);
}

const char *oc_job_row_get_id(OcJobRow *self)
{
    return self->id;
}

int oc_job_row_compare(GtkListBoxRow *a, GtkListBoxRow *b, gpointer unused)
{
    gint64 first = OC_JOB_ROW(a)->modified, second = OC_JOB_ROW(b)->modified;
    return (first < second) - (first > second);
}

static void run_command(GtkWidget *widget, const char *action, GVariant *parameter)
{
    OcJobRow *self = OC_JOB_ROW(widget);
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(action, commands[i].action))
            commands[i].run(self->toasts, self->library, self->id, self->name);
}

/* A popover costs more than all the rest of the row, so it is made when it is first wanted. */
static void create_menu(GtkMenuButton *button, gpointer unused)
{
    if (gtk_menu_button_get_menu_model(button))
        return;
    g_autoptr(GMenu) menu = g_menu_new();
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
        g_menu_append(menu, _(commands[i].label), commands[i].action);
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static GtkLabel *add_line(GtkWidget *box, const char *const *classes)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                     "single-line-mode", TRUE, "max-width-chars", 1, "css-classes", classes, NULL);
    gtk_box_append(GTK_BOX(box), label);
    return GTK_LABEL(label);
}

static void oc_job_row_init(OcJobRow *self)
{
    GtkWidget *lines =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, "hexpand",
                     TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    self->title = add_line(lines, (const char *[]){"heading", NULL});
    self->sizes = add_line(lines, (const char *[]){"caption", NULL});
    self->date = add_line(lines, (const char *[]){"caption", "dim-label", NULL});

    self->thumbnail = oc_thumbnail_new();
    self->menu = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "has-frame",
                              FALSE, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->menu), create_menu, NULL, NULL);

    GtkBox *box =
        g_object_new(GTK_TYPE_BOX, "spacing", 8, "margin-top", 6, "margin-bottom", 6, NULL);
    gtk_box_append(box, self->thumbnail);
    gtk_box_append(box, lines);
    gtk_box_append(box, self->menu);
    gtk_list_box_row_set_child(GTK_LIST_BOX_ROW(self), GTK_WIDGET(box));
}

static void oc_job_row_dispose(GObject *object)
{
    OcJobRow *self = OC_JOB_ROW(object);
    abandon_drawing(self);
    g_clear_pointer(&self->id, g_free);
    g_clear_pointer(&self->name, g_free);
    G_OBJECT_CLASS(oc_job_row_parent_class)->dispose(object);
}

static void oc_job_row_class_init(OcJobRowClass *class)
{
    G_OBJECT_CLASS(class)->dispose = oc_job_row_dispose;
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        guint key;
        GdkModifierType modifiers;
        gtk_accelerator_parse(commands[i].shortcut, &key, &modifiers);
        gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), commands[i].action, NULL,
                                        run_command);
        gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), key, modifiers,
                                            commands[i].action, NULL);
    }
}

OcJobRow *oc_job_row_new(AdwToastOverlay *toasts, OcLibrary *library, const char *id)
{
    OcJobRow *self = g_object_new(OC_TYPE_JOB_ROW, NULL);
    self->toasts = toasts;
    self->library = library;
    self->id = g_strdup(id);
    return self;
}
