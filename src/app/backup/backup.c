#include "app/backup/backup.h"

#include <glib/gi18n-lib.h>

#include "app/backup/restore.h"
#include "app/library/notices.h"
#include "store/backups.h"

typedef void (*PathFunc)(AdwToastOverlay *toasts, OcLibrary *library, const char *path);

typedef struct {
    AdwToastOverlay *toasts;
    OcLibrary *library;
    PathFunc chosen;
} Choice;

static void on_chosen(GtkFileChooser *chooser, int response, Choice *choice)
{
    G_GNUC_BEGIN_IGNORE_DEPRECATIONS
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    G_GNUC_END_IGNORE_DEPRECATIONS
    if (file && g_file_peek_path(file))
        choice->chosen(choice->toasts, choice->library, g_file_peek_path(file));
    else if (file)
        oc_notice_show(choice->toasts, _("Choose a file on this computer or on a mounted drive"));
    g_object_unref(choice->toasts);
    g_free(choice);
    g_object_unref(chooser);
}

/* With a name, it is a file to be written. */
static void choose_file(Choice choice, const char *title, const char *accept, const char *name)
{
    G_GNUC_BEGIN_IGNORE_DEPRECATIONS
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(choice.toasts))),
        name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, accept, NULL);
    if (name)
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    G_GNUC_END_IGNORE_DEPRECATIONS
    g_object_ref(choice.toasts);
    g_signal_connect(chooser, "response", G_CALLBACK(on_chosen), g_memdup2(&choice, sizeof choice));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static gboolean write_backup(OcStore *store, gpointer path, GError **error)
{
    return oc_store_back_up(store, path, error);
}

static void on_written(gpointer toasts, gpointer path, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *text = g_strdup_printf(_("Everything is backed up in “%s”"), name);
    if (error)
        oc_notice_error(toasts, _("No Backup Was Made"), error);
    else
        oc_notice_show(toasts, text);
}

static void back_up(AdwToastOverlay *toasts, OcLibrary *library, const char *path)
{
    static const OcLibraryTask task = {
        .work = write_backup, .done = on_written, .free_data = g_free};
    oc_library_run(library, &task, toasts, g_strdup(path));
}

void oc_backup_save(AdwToastOverlay *toasts, OcLibrary *library)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *name = g_date_time_format(now, "offcut-%F.db");
    choose_file((Choice){toasts, library, back_up}, _("Back Up Everything"), _("_Back Up"), name);
}

void oc_backup_restore(AdwToastOverlay *toasts, OcLibrary *library)
{
    choose_file((Choice){toasts, library, oc_restore_confirm}, _("Restore a Backup"), _("_Open"),
                NULL);
}
