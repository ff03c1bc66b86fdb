/* The automatic backup. It has a thread and a connection of its own, since checking the copy would
 * hold up saves. */
#include "app/backup/backup.h"

#include <glib/gi18n-lib.h>

#include "app/widgets.h"
#include "store/backups.h"

#define FIRST_CHECK_SECONDS 3 /* Once the window has drawn itself. */
#define CHECK_SECONDS 3600

typedef struct {
    AdwToastOverlay *toasts;
    OcLibrary *library;
    guint timer;
    GCancellable *ended;
} Schedule;

static void back_up(GTask *task, gpointer source, gpointer folder, GCancellable *cancellable)
{
    GError *error = NULL;
    g_autoptr(OcStore) store = oc_store_open(folder, &error);
    if (store && oc_store_back_up_if_due(store, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_backed_up(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(GError) error = NULL;
    if (g_task_propagate_boolean(G_TASK(result), &error) ||
        g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    const Schedule *schedule = data;
    /* Translators: %s is a whole sentence, such as "The disk is full." */
    g_autofree char *text = g_strdup_printf(_("No backup was made today. %s"), error->message);
    if (g_error_matches(error, OC_STORE_ERROR, OC_STORE_ERROR_DAMAGED))
        oc_library_report_damage(schedule->library, error);
    else if (!oc_library_get_problem(schedule->library))
        oc_toast_show(schedule->toasts, text);
}

static gboolean check(gpointer data)
{
    Schedule *schedule = data;
    g_autoptr(GTask) task = g_task_new(NULL, schedule->ended, on_backed_up, schedule);
    g_task_set_task_data(task, g_strdup(oc_library_get_folder(schedule->library)), g_free);
    g_task_run_in_thread(task, back_up);
    schedule->timer = g_timeout_add_seconds(CHECK_SECONDS, check, schedule);
    return G_SOURCE_REMOVE;
}

static void end(Schedule *schedule)
{
    g_source_remove(schedule->timer);
    g_cancellable_cancel(schedule->ended);
    g_object_unref(schedule->ended);
    g_free(schedule);
}

void oc_backup_daily(AdwToastOverlay *toasts, OcLibrary *library)
{
    Schedule *schedule = g_new(Schedule, 1);
    *schedule =
        (Schedule){toasts, library, g_timeout_add_seconds(FIRST_CHECK_SECONDS, check, schedule),
                   g_cancellable_new()};
    g_signal_connect_swapped(toasts, "destroy", G_CALLBACK(end), schedule);
}
