#include "app/ordersheet/order-sheet-view.h"

#include <glib/gi18n.h>

#include "app/cutlist/plan-worker.h"
#include "app/ordersheet/table-card.h"
#include "app/widgets.h"
#include "shop/order-words.h"

#define MAX_WIDTH 900

struct _OcOrderSheetView {
    AdwBin parent;
    OcPlanWorker *worker;
    GArray *sections; /* Of OcOrderSection, or NULL. */
    guint shown;      /* How many of them have their widgets. */
    guint filling;
    GtkWidget *box, *empty;
    GPtrArray *places; /* An AdwBin for each section. */
};

G_DEFINE_FINAL_TYPE(OcOrderSheetView, oc_order_sheet_view, ADW_TYPE_BIN)

static GtkWidget *new_section(OcOrderSection *section)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    oc_box_add(box, oc_label_new(section->title, "heading"));
    oc_box_add(box, oc_table_card_new(g_steal_pointer(&section->table)));
    return box;
}

/* One section at a time, each in place of the last plan's, so that the page does not jump. */
static gboolean show_section(gpointer data)
{
    OcOrderSheetView *self = data;
    if (!self->sections || self->shown == self->sections->len ||
        !gtk_widget_get_mapped(GTK_WIDGET(self))) {
        self->filling = 0;
        return G_SOURCE_REMOVE;
    }
    if (self->shown == self->places->len)
        g_ptr_array_add(self->places, oc_box_add(self->box, adw_bin_new()));
    adw_bin_set_child(g_ptr_array_index(self->places, self->shown),
                      new_section(&g_array_index(self->sections, OcOrderSection, self->shown)));
    self->shown++;
    return G_SOURCE_CONTINUE;
}

static void start_filling(OcOrderSheetView *self)
{
    if (!self->filling)
        self->filling = g_idle_add(show_section, self);
}

static gpointer make_sections(const OcPlan *plan, guint layout, const OcCutter *cutter)
{
    if (plan->job->goal == OC_GOAL_ROLL)
        return NULL;
    g_autoptr(OcOrderSheet) sheet = oc_order_sheet_new(plan);
    return oc_order_sheet_sections(sheet, cutter);
}

static void take_sections(gpointer owner, gpointer sections)
{
    OcOrderSheetView *self = OC_ORDER_SHEET_VIEW(owner);
    g_clear_pointer(&self->sections, g_array_unref);
    self->sections = sections;
    self->shown = 0;
    if (!sections || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        for (guint i = 0; i < self->places->len; i++)
            adw_bin_set_child(g_ptr_array_index(self->places, i), NULL);
    gtk_widget_set_visible(self->empty, !sections);
    start_filling(self);
}

static void oc_order_sheet_view_init(OcOrderSheetView *self)
{
    static const OcPlanWork work = {make_sections, (GDestroyNotify)g_array_unref, take_sections};
    self->worker = oc_plan_worker_new(self, &work);
    self->places = g_ptr_array_new();
    self->box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 18,
                             "margin-start", 12, "margin-end", 12, "margin-top", 12,
                             "margin-bottom", 12, NULL);
    self->empty = oc_box_add(
        self->box, oc_label_new(_("The order sheet appears once there is a plan."), "heading"));
    GtkWidget *clamp = g_object_new(ADW_TYPE_CLAMP, "maximum-size", MAX_WIDTH,
                                    "tightening-threshold", MAX_WIDTH, "child", self->box, NULL);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", clamp, "overlay-scrolling", FALSE,
                     "hexpand", TRUE, "vexpand", TRUE, NULL);
    oc_widget_name(scroller, _("Order sheet"));
    adw_bin_set_child(ADW_BIN(self), scroller);
    g_signal_connect(self, "map", G_CALLBACK(start_filling), NULL);
}

static void dispose(GObject *object)
{
    OcOrderSheetView *self = OC_ORDER_SHEET_VIEW(object);
    g_clear_pointer(&self->worker, oc_plan_worker_free);
    g_clear_handle_id(&self->filling, g_source_remove);
    g_clear_pointer(&self->sections, g_array_unref);
    g_clear_pointer(&self->places, g_ptr_array_unref);
    G_OBJECT_CLASS(oc_order_sheet_view_parent_class)->dispose(object);
}

static void oc_order_sheet_view_class_init(OcOrderSheetViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
}

GtkWidget *oc_order_sheet_view_new(void)
{
    return g_object_new(OC_TYPE_ORDER_SHEET_VIEW, NULL);
}

void oc_order_sheet_view_set_plan(OcOrderSheetView *self, const OcPlan *plan,
                                  const OcCutter *cutter)
{
    oc_plan_worker_ask(self->worker, plan, 0, cutter);
}
