#include "app/backup/backup.h"

#include <glib/gi18n-lib.h>

#include "app/backup/restore.h"
#include "app/file-chooser.h"
#include "app/library/notices.h"
#include "app/widgets.h"
#include "store/backups.h"

typedef struct {
    AdwToastOverlay *toasts;
    OcLibrary *library;
    void (*chosen)(AdwToastOverlay *toasts, OcLibrary *library, const char *path);
} Choice;

static void on_chosen(GtkWindow *parent, GFile *file, gpointer data)
{
    Choice *choice = data;
    if (g_file_peek_path(file))
        choice->chosen(choice->toasts, choice->library, g_file_peek_path(file));
    else
        oc_toast_show(choice->toasts, _("Choose a file on this computer or on a mounted drive"));
}

static void choose_file(Choice choice, const char *title, const char *save_as)
{
    OcFileQuestion question = {title, save_as, _("Offcut backups"), (const char *[]){"*.db", NULL}};
    oc_choose_file(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(choice.toasts))), &question, on_chosen,
                   g_memdup2(&choice, sizeof choice), g_free);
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
        oc_toast_show(toasts, text);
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
    choose_file((Choice){toasts, library, back_up}, _("Back Up Everything"), name);
}

void oc_backup_restore(AdwToastOverlay *toasts, OcLibrary *library)
{
    choose_file((Choice){toasts, library, oc_restore_confirm}, _("Restore a Backup"), NULL);
}
