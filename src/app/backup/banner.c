#include "app/backup/backup.h"

#include <glib/gi18n-lib.h>

#include "app/backup/closing.h"
#include "app/backup/restore.h"
#include "app/widgets.h"

static void show_problem(GtkLabel *label, OcLibrary *library)
{
    const char *problem = oc_library_get_problem(library);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(label)), problem != NULL);
    /* Translators: %s is a whole sentence, such as "The disk is full." */
    g_autofree char *text = g_strdup_printf(_("Jobs are not being saved. %s Offcut keeps trying."),
                                            problem ? problem : "");
    gtk_label_set_text(label, problem ? text : "");
}

GtkWidget *oc_storage_banner_new(AdwToastOverlay *toasts, OcLibrary *library,
                                 const char *export_action)
{
    GtkWidget *icon = gtk_image_new_from_icon_name("dialog-warning-symbolic");
    gtk_widget_set_margin_start(icon, 6);
    GtkWidget *label = oc_label_new(NULL, "heading");
    gtk_widget_set_hexpand(label, TRUE);
    GtkWidget *export =
        g_object_new(GTK_TYPE_BUTTON, "label", _("_Export This Job…"), "use-underline", TRUE,
                     "action-name", export_action, "valign", GTK_ALIGN_CENTER, NULL);

    GtkWidget *bar =
        g_object_new(GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, "spacing", 6,
                     "css-classes", (const char *[]){"toolbar", "warning", NULL}, NULL);
    oc_box_add(bar, icon);
    oc_box_add(bar, label);
    gtk_widget_add_css_class(oc_box_add(bar, export), "suggested-action");

    g_signal_connect_object(library, "problem-changed", G_CALLBACK(show_problem), label,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(library, "damaged", G_CALLBACK(oc_restore_offer), toasts,
                            G_CONNECT_SWAPPED);
    oc_guard_closing(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(toasts))), library);
    show_problem(GTK_LABEL(label), library);
    return bar;
}
