#include "app/cutlist/cut-list-view.h"

#include <glib/gi18n.h>

#include "app/cutlist/plan-worker.h"
#include "app/cutlist/step-row.h"
#include "app/widgets.h"
#include "shop/cut-words.h"

/* A list view makes widgets for its first 200 or so items all at once, which would hold up the main
 * loop. So those are handed to it a few at a time. */
#define ROWS_WITH_WIDGETS 240
#define FEW_ROWS 8
#define MANY_ROWS 2000

struct _OcCutListView {
    AdwBin parent;
    OcPlanWorker *worker;
    OcCutList *list;
    gboolean outdated; /* The list is that of an earlier plan. */
    gboolean for_knife;
    int step;

    GtkStringList *rows; /* Empty items: a row's position says which step it is. */
    GtkSingleSelection *selection;
    guint filling;
    GtkWidget *summary, *legend, *list_view, *bar, *place, *previous, *next, *all;
};

G_DEFINE_FINAL_TYPE(OcCutListView, oc_cut_list_view, ADW_TYPE_BIN)

static guint changed_signal;

static guint count_steps(const OcCutListView *self)
{
    return self->list ? self->list->steps->len : 0;
}

static guint count_rows(const OcCutListView *self)
{
    return g_list_model_get_n_items(G_LIST_MODEL(self->rows));
}

static void add_rows(OcCutListView *self, guint count)
{
    g_autofree const char **blanks = g_new0(const char *, count + 1);
    for (guint i = 0; i < count; i++)
        blanks[i] = "";
    gtk_string_list_splice(self->rows, count_rows(self), 0, blanks);
}

static gboolean fill_rows(gpointer data)
{
    OcCutListView *self = data;
    guint have = count_rows(self), missing = count_steps(self) - have;
    if (missing == 0 || !gtk_widget_get_mapped(GTK_WIDGET(self))) {
        self->filling = 0;
        return G_SOURCE_REMOVE;
    }
    add_rows(self, MIN(missing, have < ROWS_WITH_WIDGETS ? FEW_ROWS : MANY_ROWS));
    return G_SOURCE_CONTINUE;
}

static void start_filling(OcCutListView *self)
{
    if (!self->filling)
        self->filling = g_idle_add(fill_rows, self);
}

static void show_place(OcCutListView *self)
{
    guint count = count_steps(self);
    g_autofree char *place = self->step >= 0
                                 ? g_strdup_printf(_("Step %u of %u"), (guint)self->step + 1, count)
                                 : g_strdup_printf(ngettext("%u step", "%u steps", count), count);
    gtk_label_set_text(GTK_LABEL(self->place), place);
    gtk_widget_set_visible(self->bar, count > 0);
    gtk_widget_set_sensitive(self->previous, self->step >= 0);
    gtk_widget_set_sensitive(self->all, self->step >= 0);
    gtk_widget_set_sensitive(self->next, self->step + 1 < (int)count);
    g_signal_emit(self, changed_signal, 0);
}

static void on_selected(OcCutListView *self)
{
    guint selected = gtk_single_selection_get_selected(self->selection);
    self->step = selected == GTK_INVALID_LIST_POSITION ? -1 : (int)selected;
    show_place(self);
}

/* A button that has done its last gives the keyboard to one that can still be pressed. */
static void go_to(OcCutListView *self, int step)
{
    if (step >= (int)count_steps(self))
        return;
    if (step >= (int)count_rows(self))
        add_rows(self, step + 1 - count_rows(self));
    gboolean had_keyboard = gtk_widget_get_focus_child(self->bar) != NULL;
    gtk_single_selection_set_selected(self->selection,
                                      step < 0 ? GTK_INVALID_LIST_POSITION : (guint)step);
    gtk_widget_activate_action(self->list_view, "list.scroll-to-item", "u", MAX(step, 0));
    if (had_keyboard && (step < 0 || step + 1 == (int)count_steps(self)))
        gtk_widget_grab_focus(step < 0 ? self->next : self->previous);
}

static void go_back(OcCutListView *self)
{
    go_to(self, self->step - 1);
}

static void go_on(OcCutListView *self)
{
    go_to(self, self->step + 1);
}

static void show_all(OcCutListView *self)
{
    go_to(self, -1);
}

static gpointer make_list(const OcPlan *plan, guint layout, const OcCutter *cutter)
{
    return oc_cut_list_new(oc_plan_layout(plan, layout), plan->job, cutter);
}

static void take_list(gpointer owner, gpointer list)
{
    OcCutListView *self = OC_CUT_LIST_VIEW(owner);
    gtk_string_list_splice(self->rows, 0, count_rows(self), NULL);
    g_clear_pointer(&self->list, oc_cut_list_unref);
    self->list = list;
    self->outdated = FALSE;
    self->step = -1;
    g_autofree char *summary = list ? oc_cut_list_summary(list) : NULL;
    g_autofree char *legend = count_steps(self) > 0 ? oc_cut_list_legend(list) : NULL;
    const char *none = self->for_knife ? _("This layout is for a knife or a plotter, so it has no "
                                           "cut list. The printout gives each piece’s position.")
                                       : _("There is no layout to cut yet.");
    oc_label_show(self->summary, list ? summary : none);
    oc_widget_set_class(self->summary, "error", list && self->list->n_impossible > 0);
    oc_label_show(self->legend, legend);
    start_filling(self);
    show_place(self);
}

static gboolean on_bar_key(OcCutListView *self, guint key, guint code, GdkModifierType modifiers)
{
    if ((key != GDK_KEY_Up && key != GDK_KEY_Down) ||
        modifiers & gtk_accelerator_get_default_mod_mask())
        return GDK_EVENT_PROPAGATE;
    go_to(self, key == GDK_KEY_Down ? self->step + 1 : MAX(self->step - 1, -1));
    return GDK_EVENT_STOP;
}

static GtkWidget *add_button(OcCutListView *self, GtkWidget *button, void (*act)(OcCutListView *))
{
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(act), self);
    return oc_box_add(self->bar, button);
}

static void build_bar(OcCutListView *self)
{
    self->bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_widget_add_css_class(self->bar, "toolbar");
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_bar_key), self);
    gtk_widget_add_controller(self->bar, keys);
    self->previous =
        add_button(self, oc_icon_button_new("go-up-symbolic", _("Previous Step")), go_back);
    self->next = add_button(self, oc_icon_button_new("go-down-symbolic", _("Next Step")), go_on);
    self->place = oc_box_add(self->bar, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE,
                                                     "ellipsize", PANGO_ELLIPSIZE_END, NULL));
    /* Translators: leaves the single step, and shows the numbers of all steps on the drawing. */
    self->all = add_button(self, gtk_button_new_with_label(_("All Steps")), show_all);
}

static GtkWidget *build_list(OcCutListView *self)
{
    self->rows = gtk_string_list_new(NULL);
    self->selection = g_object_new(GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect",
                                   TRUE, "model", self->rows, NULL);
    g_signal_connect_object(self->selection, "notify::selected", G_CALLBACK(on_selected), self,
                            G_CONNECT_SWAPPED);
    self->list_view = gtk_list_view_new(GTK_SELECTION_MODEL(self->selection),
                                        oc_step_row_factory_new(&self->list));
    gtk_widget_add_css_class(self->list_view, "navigation-sidebar");
    oc_widget_name(self->list_view, _("Cut list"));
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand",
                        TRUE, "focusable", FALSE, "child", self->list_view, NULL);
}

static void oc_cut_list_view_init(OcCutListView *self)
{
    static const OcPlanWork work = {make_list, (GDestroyNotify)oc_cut_list_unref, take_list};
    self->worker = oc_plan_worker_new(self, &work);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *head = oc_box_add(
        box, g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4,
                          "margin-start", 12, "margin-end", 12, "margin-top", 12, NULL));
    self->summary = oc_box_add(head, oc_label_new(NULL, "heading"));
    self->legend = oc_box_add(head, oc_label_new(NULL, "caption"));
    build_bar(self);
    oc_box_add(box, self->bar);
    oc_box_add(box, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    oc_box_add(box, build_list(self));
    gtk_widget_set_hexpand(GTK_WIDGET(self), FALSE);
    adw_bin_set_child(ADW_BIN(self), box);
    g_signal_connect(self, "map", G_CALLBACK(start_filling), NULL);
    take_list(self, NULL);
}

/* The keyboard goes to a button that steps, since the rows may not be there yet. */
static gboolean grab_focus(GtkWidget *widget)
{
    OcCutListView *self = OC_CUT_LIST_VIEW(widget);
    return count_steps(self) > 0 &&
           (gtk_widget_grab_focus(self->next) || gtk_widget_grab_focus(self->previous));
}

static void dispose(GObject *object)
{
    OcCutListView *self = OC_CUT_LIST_VIEW(object);
    g_clear_pointer(&self->worker, oc_plan_worker_free);
    g_clear_handle_id(&self->filling, g_source_remove);
    G_OBJECT_CLASS(oc_cut_list_view_parent_class)->dispose(object);
    g_clear_object(&self->rows);
    g_clear_pointer(&self->list, oc_cut_list_unref);
}

static void oc_cut_list_view_class_init(OcCutListViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->grab_focus = grab_focus;
    changed_signal = g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

GtkWidget *oc_cut_list_view_new(void)
{
    return g_object_new(OC_TYPE_CUT_LIST_VIEW, NULL);
}

void oc_cut_list_view_set_plan(OcCutListView *self, const OcPlan *plan, guint layout,
                               const OcCutter *cutter)
{
    if (!oc_plan_worker_ask(self->worker, plan, layout, cutter))
        return;
    self->for_knife = plan && plan->layouts->len > 0 && !plan->job->cutting.guillotine;
    self->outdated = TRUE;
    g_signal_emit(self, changed_signal, 0);
}

const OcCutList *oc_cut_list_view_get_list(OcCutListView *self)
{
    return self->outdated ? NULL : self->list;
}

int oc_cut_list_view_get_step(OcCutListView *self)
{
    return self->outdated ? -1 : self->step;
}
