#include "app/help/help.h"

#include <glib/gi18n-lib.h>

#include "app/help/picture.h"
#include "app/help/topics.h"
#include "app/widgets.h"

#define WIDTH 900
#define HEIGHT 700
#define TEXT_WIDTH 680
#define SPACING 18

static GtkWindow *guide; /* While it is open. */

static GtkWidget *make_figures(const OcHelpTopic *topic)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING);
    gtk_box_set_homogeneous(GTK_BOX(row), TRUE);
    for (guint i = 0; i < OC_HELP_MAX_FIGURES && topic->figures[i].caption; i++) {
        const OcHelpFigure *figure = &topic->figures[i];
        GtkWidget *column = oc_box_add(row, gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
        oc_box_add(column, oc_help_picture_new(figure->example, figure->step, _(figure->caption)));
        GtkWidget *caption = oc_box_add(column, oc_label_new(_(figure->caption), "caption"));
        gtk_label_set_xalign(GTK_LABEL(caption), 0.5f);
        gtk_label_set_justify(GTK_LABEL(caption), GTK_JUSTIFY_CENTER);
    }
    return row;
}

static GtkWidget *make_page(const OcHelpTopic *topic)
{
    GtkWidget *text = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                   SPACING, "margin-top", SPACING, "margin-bottom", SPACING,
                                   "margin-start", SPACING, "margin-end", SPACING, NULL);
    oc_box_add(text, oc_label_new(_(topic->title), "title-2"));
    if (topic->figures[0].caption)
        oc_box_add(text, make_figures(topic));
    for (guint i = 0; i < OC_HELP_MAX_POINTS && topic->points[i].heading; i++) {
        GtkWidget *point = oc_box_add(text, gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
        oc_box_add(point, oc_label_new(_(topic->points[i].heading), "heading"));
        oc_box_add(point, oc_label_new(_(topic->points[i].text), "body"));
    }
    GtkWidget *clamp = g_object_new(ADW_TYPE_CLAMP, "maximum-size", TEXT_WIDTH,
                                    "tightening-threshold", TEXT_WIDTH, "child", text, NULL);
    GtkWidget *page = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                   "hexpand", TRUE, "vexpand", TRUE, "child", clamp, NULL);
    oc_widget_name(page, _(topic->title));
    return page;
}

static GtkWidget *make_content(void)
{
    GtkWidget *pages = gtk_stack_new();
    guint count;
    const OcHelpTopic *topics = oc_help_topics(&count);
    for (guint i = 0; i < count; i++)
        gtk_stack_add_titled(GTK_STACK(pages), make_page(&topics[i]), NULL, _(topics[i].title));

    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    oc_box_add(content, adw_header_bar_new());
    GtkWidget *columns = oc_box_add(content, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
    oc_box_add(columns, g_object_new(GTK_TYPE_STACK_SIDEBAR, "stack", pages, NULL));
    oc_box_add(columns, pages);
    return content;
}

static void close_on_escape(GtkWindow *window)
{
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                          gtk_named_action_new("window.close")));
    gtk_widget_add_controller(GTK_WIDGET(window), keys);
}

void oc_help_show(GtkWindow *parent)
{
    if (!guide) {
        int height = MIN(HEIGHT, gtk_widget_get_height(GTK_WIDGET(parent)));
        g_set_weak_pointer(&guide, g_object_new(ADW_TYPE_WINDOW, "title", _("Offcut Guide"),
                                                "default-width", WIDTH, "default-height", height,
                                                "transient-for", parent, "destroy-with-parent",
                                                TRUE, "content", make_content(), NULL));
        close_on_escape(guide);
    }
    gtk_window_present(guide);
}
