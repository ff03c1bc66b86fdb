#include <adwaita.h>

#include "config.h"

static void activate(GtkApplication *application)
{
    gtk_window_present(GTK_WINDOW(adw_application_window_new(application)));
}

static void quit(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    g_application_quit(application);
}

int main(int argc, char **argv)
{
    g_autoptr(AdwApplication) application =
        adw_application_new(OC_APP_ID, G_APPLICATION_DEFAULT_FLAGS);
    static const GActionEntry actions[] = {{.name = "quit", .activate = quit}};
    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, 1, application);
    g_signal_connect(application, "activate", G_CALLBACK(activate), NULL);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
