#include "app/backup/closing.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

#define ASKING "oc-asking"

static void on_answered(GtkWindow *window, const char *response, GtkWindow *dialog)
{
    gtk_window_set_transient_for(dialog, NULL); /* It would outlive its parent, and still use it. */
    if (g_str_equal(response, "discard"))
        gtk_window_close(window);
    else
        g_object_set_data(G_OBJECT(window), ASKING, NULL);
}

static gboolean ask_first(GtkWindow *window, OcLibrary *library)
{
    const char *problem = oc_library_get_problem(library);
    if (!problem || g_object_get_data(G_OBJECT(window), ASKING))
        return GDK_EVENT_PROPAGATE;
    g_autofree char *body =
        g_strjoin("\n\n", problem,
                  _("Your latest changes will be lost, unless you export the job first."), NULL);
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, _("Quit Without Saving?"), body));
    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "discard", _("_Quit Anyway"),
                                     NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "close");
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_answered), window, G_CONNECT_SWAPPED);
    g_object_set_data(G_OBJECT(window), ASKING, dialog);
    gtk_window_present(GTK_WINDOW(dialog));
    return GDK_EVENT_STOP;
}

void oc_guard_closing(GtkWindow *window, OcLibrary *library)
{
    g_signal_connect_object(window, "close-request", G_CALLBACK(ask_first), library, 0);
}
