/* An empty libadwaita window of the size of Offcut's. It prints the clock when its first frame is
 * drawn, and ends. For bench-window.py. */
#include <adwaita.h>

#include "bench/window-clock.h"

static void on_painted(GdkFrameClock *clock, gpointer unused)
{
    oc_report_start_and_exit();
}

static void activate(GtkApplication *application)
{
    GtkWidget *window = adw_application_window_new(application);
    GtkWidget *frame = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    /* Without a header bar such a window has no title and cannot be closed. */
    gtk_box_append(GTK_BOX(frame), adw_header_bar_new());
    adw_application_window_set_content(ADW_APPLICATION_WINDOW(window), frame);
    gtk_window_set_title(GTK_WINDOW(window), "Empty");
    gtk_window_set_default_size(GTK_WINDOW(window), 1280, 800);
    gtk_window_present(GTK_WINDOW(window));
    g_signal_connect(gtk_widget_get_frame_clock(window), "after-paint", G_CALLBACK(on_painted),
                     NULL);
}

int main(int argc, char **argv)
{
    g_autoptr(AdwApplication) application =
        adw_application_new("org.offcut.Empty", G_APPLICATION_DEFAULT_FLAGS);
    g_signal_connect(application, "activate", G_CALLBACK(activate), NULL);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
