#include "app/result/layout-chooser.h"

#include <glib/gi18n-lib.h>

#include "app/state/signals.h"
#include "app/widgets.h"
#include "model/number-text.h"
#include "shop/labels.h"

struct _OcLayoutChooser {
    GtkBox parent;
    OcSelection *layout;
    OcPlan *plan;
    GtkWidget *label;
};

G_DEFINE_FINAL_TYPE(OcLayoutChooser, oc_layout_chooser, GTK_TYPE_BOX)

static void refresh(OcLayoutChooser *self)
{
    guint index = oc_selection_get(self->layout);
    gboolean shown = self->plan != NULL && self->plan->job->goal == OC_GOAL_ORDER &&
                     index < self->plan->layouts->len;
    gtk_widget_set_visible(GTK_WIDGET(self), shown);
    if (!shown)
        return;
    const OcLayout *layout = oc_plan_layout(self->plan, index);
    g_autofree char *sheets = oc_quantity_format(layout->repeat);
    g_autofree char *paper = oc_stock_label(self->plan->job, layout->stock);
    g_autofree char *text = g_strdup_printf(
        /* Translators: such as "Layout 1 of 3: 250 sheets of 80 lb cover, 23 × 35 in". */
        g_dngettext(GETTEXT_PACKAGE, "Layout %u of %u: %s sheet of %s",
                    "Layout %u of %u: %s sheets of %s", layout->repeat),
        index + 1, self->plan->layouts->len, sheets, paper);
    oc_label_show(self->label, text);
}

void oc_layout_chooser_set_plan(OcLayoutChooser *self, const OcPlan *plan)
{
    OcPlan *old = self->plan;
    self->plan = plan ? oc_plan_ref(plan) : NULL;
    g_clear_pointer(&old, oc_plan_unref);
    if (plan != NULL && (guint)oc_selection_get(self->layout) >= plan->layouts->len)
        oc_selection_set(self->layout, 0);
    refresh(self);
}

static void oc_layout_chooser_finalize(GObject *object)
{
    g_clear_pointer(&OC_LAYOUT_CHOOSER(object)->plan, oc_plan_unref);
    G_OBJECT_CLASS(oc_layout_chooser_parent_class)->finalize(object);
}

static void oc_layout_chooser_class_init(OcLayoutChooserClass *class)
{
    G_OBJECT_CLASS(class)->finalize = oc_layout_chooser_finalize;
}

static void add_button(OcLayoutChooser *self, const char *icon, const char *name,
                       const char *action)
{
    GtkWidget *button = oc_box_add(GTK_WIDGET(self), oc_icon_button_new(icon, name));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
}

static void oc_layout_chooser_init(OcLayoutChooser *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "layout-chooser");
    add_button(self, "go-previous-symbolic", _("Previous Layout of the Order"),
               "win.previous-layout");
    self->label = oc_box_add(GTK_WIDGET(self), oc_label_new(NULL, NULL));
    g_object_set(self->label, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, "hexpand", TRUE, NULL);
    add_button(self, "go-next-symbolic", _("Next Layout of the Order"), "win.next-layout");
}

GtkWidget *oc_layout_chooser_new(OcSelection *layout)
{
    OcLayoutChooser *self = g_object_new(OC_TYPE_LAYOUT_CHOOSER, "spacing", 6, NULL);
    self->layout = layout;
    oc_follow(layout, G_CALLBACK(refresh), self);
    return GTK_WIDGET(self);
}
