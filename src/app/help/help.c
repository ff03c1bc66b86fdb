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

static void show_topic(GtkListBox *list, GtkListBoxRow *row, gpointer frame)
{
    guint count;
    if (row)
        adw_bin_set_child(frame,
                          make_page(&oc_help_topics(&count)[gtk_list_box_row_get_index(row)]));
}

static GtkListBox *make_list(void)
{
    GtkWidget *list = gtk_list_box_new();
    gtk_widget_add_css_class(list, "navigation-sidebar");
    oc_widget_name(list, _("Offcut Guide"));
    guint count;
    const OcHelpTopic *topics = oc_help_topics(&count);
    for (guint i = 0; i < count; i++) {
        GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _(topics[i].title), "halign",
                                        GTK_ALIGN_START, NULL);
        GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", title, NULL);
        oc_widget_name(row, _(topics[i].title));
        gtk_list_box_append(GTK_LIST_BOX(list), row);
    }
    return GTK_LIST_BOX(list);
}

static void fill(GtkWindow *window)
{
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    oc_box_add(content, adw_header_bar_new());
    GtkWidget *columns = oc_box_add(content, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
    GtkListBox *list = make_list();
    oc_box_add(columns, GTK_WIDGET(list));
    oc_box_add(columns, gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    GtkWidget *frame = oc_box_add(columns, adw_bin_new());
    adw_window_set_content(ADW_WINDOW(window), content);

    g_signal_connect_object(list, "row-selected", G_CALLBACK(show_topic), frame, 0);
    GtkListBoxRow *first = gtk_list_box_get_row_at_index(list, 0);
    gtk_list_box_select_row(list, first);
    gtk_window_set_focus(window, GTK_WIDGET(first));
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
                                                TRUE, NULL));
        fill(guide);
        close_on_escape(guide);
    }
    gtk_window_present(guide);
}
