#include "app/library/keeper.h"

#include "check/check.h"
#include "store/backups.h"
#include "store/rescue.h"

struct OcKeeper {
    char *folder;
    OcStore *store; /* NULL until it can be opened. */
    GAsyncQueue *inbox;
    GPtrArray *unsaved; /* The newest version of each job, in the order of saving. */
    OcSavedJob *last_saved;
};

OcKeeper *oc_keeper_new(const char *folder)
{
    OcKeeper *keeper = g_new0(OcKeeper, 1);
    keeper->folder = g_strdup(folder);
    keeper->inbox = g_async_queue_new_full((GDestroyNotify)oc_saved_job_free);
    keeper->unsaved = g_ptr_array_new_with_free_func((GDestroyNotify)oc_saved_job_free);
    return keeper;
}

void oc_keeper_free(OcKeeper *keeper)
{
    g_free(keeper->folder);
    g_clear_pointer(&keeper->store, oc_store_close);
    g_async_queue_unref(keeper->inbox);
    g_ptr_array_unref(keeper->unsaved);
    g_clear_pointer(&keeper->last_saved, oc_saved_job_free);
    g_free(keeper);
}

void oc_keeper_hand_in(OcKeeper *keeper, OcSavedJob *saved)
{
    g_async_queue_push(keeper->inbox, saved);
}

static gboolean has_id(gconstpointer saved, gconstpointer id)
{
    return g_strcmp0(((const OcSavedJob *)saved)->id, id) == 0;
}

static gboolean find_unsaved(OcKeeper *keeper, const char *id, guint *index)
{
    return g_ptr_array_find_with_equal_func(keeper->unsaved, id, has_id, index);
}

static void empty_inbox(OcKeeper *keeper)
{
    for (OcSavedJob *saved; (saved = g_async_queue_try_pop(keeper->inbox));) {
        guint older;
        if (find_unsaved(keeper, saved->id, &older))
            g_ptr_array_remove_index(keeper->unsaved, older);
        g_ptr_array_add(keeper->unsaved, saved);
    }
}

static gboolean open_store(OcKeeper *keeper, GError **error)
{
    if (!keeper->store)
        keeper->store = oc_store_open(keeper->folder, error);
    return keeper->store != NULL;
}

gboolean oc_keeper_save(OcKeeper *keeper, GError **error)
{
    while (keeper->unsaved->len > 0) {
        if (!oc_store_save_job(keeper->store, keeper->unsaved->pdata[0], error))
            return FALSE;
        g_clear_pointer(&keeper->last_saved, oc_saved_job_free);
        keeper->last_saved = g_ptr_array_steal_index(keeper->unsaved, 0);
    }
    return TRUE;
}

static void drop_unsound_plans(OcSavedJob *saved)
{
    for (guint i = saved->plans->len; i-- > 0;) {
        if (oc_check_plan(saved->plans->pdata[i], NULL))
            continue;
        g_ptr_array_remove_index(saved->plans, i);
        if (saved->shown >= i && saved->shown > 0)
            saved->shown--;
    }
}

OcSavedJob *oc_keeper_load(OcKeeper *keeper, const char *id, GError **error)
{
    guint index;
    if (find_unsaved(keeper, id, &index))
        return oc_saved_job_copy(keeper->unsaved->pdata[index]);
    OcSavedJob *saved =
        open_store(keeper, error) ? oc_store_load_job(keeper->store, id, error) : NULL;
    if (saved)
        drop_unsound_plans(saved);
    return saved;
}

GPtrArray *oc_keeper_list(OcKeeper *keeper, const char *search, GError **error)
{
    GPtrArray *entries = NULL;
    if (!keeper->store && keeper->unsaved->len > 0)
        entries = g_ptr_array_new_with_free_func((GDestroyNotify)oc_job_entry_free);
    else if (open_store(keeper, error))
        entries = oc_store_list_jobs(keeper->store, search, error);
    if (!entries || keeper->unsaved->len == 0)
        return entries;

    for (guint i = entries->len; i-- > 0;)
        if (find_unsaved(keeper, ((OcJobEntry *)entries->pdata[i])->id, NULL))
            g_ptr_array_remove_index(entries, i);
    for (guint i = 0; i < keeper->unsaved->len; i++) {
        OcJobEntry *entry = oc_job_entry_new(keeper->unsaved->pdata[i], search);
        if (entry)
            g_ptr_array_insert(entries, 0, entry);
    }
    return entries;
}

/* Starts a new database, with what can still be read of the old one and the job on screen. */
static gboolean start_afresh(OcKeeper *keeper, OcDamage *damage, GError **error)
{
    if (!oc_store_set_aside(keeper->folder, &damage->aside, error))
        return FALSE;
    if (!damage->aside)
        return TRUE;
    damage->backup = oc_store_newest_backup(keeper->folder);
    if (keeper->last_saved && !find_unsaved(keeper, keeper->last_saved->id, NULL))
        g_ptr_array_insert(keeper->unsaved, 0, g_steal_pointer(&keeper->last_saved));
    g_clear_pointer(&keeper->store, oc_store_close);
    return open_store(keeper, error) && oc_store_rescue(keeper->store, damage->aside, error) &&
           oc_keeper_save(keeper, error);
}

gboolean oc_keeper_run(OcKeeper *keeper, const OcLibraryTask *task, gpointer data, OcDamage *damage,
                       GError **error)
{
    empty_inbox(keeper);
    g_autoptr(GError) failure = NULL;
    if ((task->opens_store || open_store(keeper, &failure)) &&
        task->work(keeper->store, data, &failure))
        return TRUE;
    if (!g_error_matches(failure, OC_STORE_ERROR, OC_STORE_ERROR_DAMAGED)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    return start_afresh(keeper, damage, error) && open_store(keeper, error) &&
           task->work(keeper->store, data, error);
}
