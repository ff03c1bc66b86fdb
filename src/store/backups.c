#include "store/backups.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#include "store/database.h"

#define KEPT_OF_EACH_KIND 7
#define UNFINISHED ".part-"

static const char *const endings[] = {
    [OC_BACKUP_DAILY] = "-daily.db",
    [OC_BACKUP_BEFORE_UPGRADE] = "-before-upgrade.db",
    [OC_BACKUP_BEFORE_RESTORE] = "-before-restore.db",
};

/* In UTC, so that names sort by age. */
static char *time_stamp(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    return g_date_time_format(now, "%Y-%m-%d-%H%M%S-%f");
}

static int newest_first(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const char *const *)b, *(const char *const *)a);
}

/* The paths of the folder's automatic backups whose names match the pattern. */
static GPtrArray *list_backups(const char *folder, const char *pattern)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *backups = g_build_filename(folder, "backups", NULL);
    g_autoptr(GDir) dir = g_dir_open(backups, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));)
        if (g_ascii_isdigit(name[0]) && g_pattern_match_simple(pattern, name))
            g_ptr_array_add(paths, g_build_filename(backups, name, NULL));
    g_ptr_array_sort(paths, newest_first);
    return paths;
}

/* A date in the future counts as old, or a clock set wrong once would stop the backups. */
static gboolean is_from_the_last_day(const char *path)
{
    GStatBuf status;
    return g_stat(path, &status) == 0 &&
           ABS(g_get_real_time() - status.st_mtime * G_TIME_SPAN_SECOND) < G_TIME_SPAN_DAY;
}

static void drop_old_backups(const char *folder, OcBackupKind kind)
{
    g_autofree char *pattern = g_strconcat("*", endings[kind], NULL);
    g_autoptr(GPtrArray) finished = list_backups(folder, pattern);
    for (guint i = KEPT_OF_EACH_KIND; i < finished->len; i++)
        g_unlink(finished->pdata[i]);
    g_autoptr(GPtrArray) abandoned = list_backups(folder, "*" UNFINISHED "*");
    for (guint i = 0; i < abandoned->len; i++)
        if (!is_from_the_last_day(abandoned->pdata[i]))
            g_unlink(abandoned->pdata[i]);
}

/* Reads every page, in a transaction that the caller ends. Returns the version. */
static int examine(OcStore *store)
{
    oc_db_script(store, "BEGIN");
    int version = oc_schema_version(store);
    g_autofree char *verdict = oc_db_text(store, "PRAGMA integrity_check(1)", NULL);
    if (g_strcmp0(verdict, "ok") != 0)
        oc_db_check(store, SQLITE_CORRUPT);
    return version;
}

/* The failure, if there is one, is in the result. */
static OcStore *open_backup(const char *path)
{
    OcStore *backup = oc_db_connect(path, SQLITE_OPEN_READONLY);
    if (examine(backup) == 0)
        oc_db_check(backup, SQLITE_NOTADB);
    return backup;
}

static void copy_pages(OcStore *from, OcStore *to)
{
    if (from->failure || to->failure)
        return;
    sqlite3_backup *copy = sqlite3_backup_init(to->db, "main", from->db, "main");
    int result = copy ? sqlite3_backup_step(copy, -1) : sqlite3_errcode(to->db);
    oc_db_check(to, result);
    sqlite3_backup_finish(copy);
}

static gboolean is_same_file(const char *a, const char *b)
{
    GStatBuf first, second;
    return g_stat(a, &first) == 0 && g_stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static gboolean can_be_backup(OcStore *store, const char *path, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    if (is_same_file(path, store->path))
        oc_db_fail(store, OC_STORE_ERROR_REFUSED, _("“%s” is the database itself, not a backup."),
                   name);
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        oc_db_fail(store, OC_STORE_ERROR_REFUSED, _("“%s” is not an ordinary file."), name);
    return oc_db_end(store, error);
}

gboolean oc_store_back_up(OcStore *store, const char *path, GError **error)
{
    if (!can_be_backup(store, path, error))
        return FALSE;
    g_autofree char *unfinished = g_strdup_printf("%s" UNFINISHED "%08x", path, g_random_int());
    g_autoptr(OcStore) copy =
        oc_db_connect_as(unfinished, path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
    copy->schema = store->schema;
    oc_db_script(copy, "PRAGMA journal_mode = OFF");

    oc_db_script(store, "BEGIN");
    oc_schema_version(store);
    copy_pages(store, copy);
    gboolean done = oc_db_end(store, error);

    /* The copy has the same pages, and checking it keeps nobody from saving meanwhile. */
    examine(copy);
    if (done && g_error_matches(copy->failure, OC_STORE_ERROR, OC_STORE_ERROR_DAMAGED)) {
        oc_db_check(store, SQLITE_CORRUPT);
        done = oc_db_end(store, error);
    }
    if (done && !copy->failure && g_rename(unfinished, path) != 0)
        oc_db_fail_from_errno(copy, errno);
    g_unlink(unfinished);
    return done && oc_db_end(copy, error);
}

char *oc_store_keep_backup(OcStore *store, OcBackupKind kind, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(store->path);
    g_autofree char *backups = g_build_filename(folder, "backups", NULL);
    g_autofree char *stamp = time_stamp();
    g_autofree char *path = g_strconcat(backups, G_DIR_SEPARATOR_S, stamp, endings[kind], NULL);
    if (g_mkdir_with_parents(backups, 0700) != 0)
        oc_db_fail_from_errno(store, errno);
    if (!oc_store_back_up(store, path, error))
        return NULL;
    drop_old_backups(folder, kind);
    return g_steal_pointer(&path);
}

gboolean oc_store_back_up_if_due(OcStore *store, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(store->path);
    g_autoptr(GPtrArray) daily = list_backups(folder, "*-daily.db");
    for (guint i = 0; i < daily->len; i++)
        if (is_from_the_last_day(daily->pdata[i]))
            return TRUE;
    oc_db_begin_read(store);
    gboolean in_use = oc_db_integer(
        store, "SELECT EXISTS (SELECT 1 FROM jobs) OR EXISTS (SELECT 1 FROM papers)", NULL);
    if (!oc_db_end(store, error))
        return FALSE;
    g_autofree char *path = in_use ? oc_store_keep_backup(store, OC_BACKUP_DAILY, error) : NULL;
    return path || !in_use;
}

char *oc_store_restore(OcStore *store, const char *path, GError **error)
{
    if (!can_be_backup(store, path, error))
        return NULL;
    g_autoptr(OcStore) backup = open_backup(path);
    if (backup->failure) {
        /* Lest the caller take the store for damaged. */
        backup->failure->code = OC_STORE_ERROR_REFUSED;
        oc_db_end(backup, error);
        return NULL;
    }
    g_autofree char *before = oc_store_keep_backup(store, OC_BACKUP_BEFORE_RESTORE, error);
    if (!before)
        return NULL;
    copy_pages(backup, store);
    oc_db_begin_read(store); /* Migrates an older backup. */
    return oc_db_end(store, error) ? g_steal_pointer(&before) : NULL;
}

char *oc_store_newest_backup(const char *folder)
{
    g_autoptr(GPtrArray) paths = list_backups(folder, "*.db");
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(OcStore) backup = open_backup(paths->pdata[i]);
        if (!backup->failure)
            return g_strdup(paths->pdata[i]);
    }
    return NULL;
}

gboolean oc_store_was_emptied(const char *folder)
{
    g_autofree char *path = g_build_filename(folder, OC_DATABASE_NAME, NULL);
    GStatBuf status;
    if (g_stat(path, &status) != 0 || status.st_size > 1) /* It takes one byte for none. */
        return FALSE;
    g_autoptr(GPtrArray) backups = list_backups(folder, "*.db");
    return backups->len > 0;
}

static char *move_aside(OcStore *store, const char *folder)
{
    g_autofree char *stamp = time_stamp();
    g_autofree char *aside = g_strdup_printf("%s/damaged-%s.db", folder, stamp);
    if (g_rename(store->path, aside) != 0) {
        oc_db_fail_from_errno(store, errno);
        return NULL;
    }
    /* A journal belongs with its file. */
    g_autofree char *journal = g_strconcat(store->path, "-journal", NULL);
    g_autofree char *journal_aside = g_strconcat(aside, "-journal", NULL);
    if (g_rename(journal, journal_aside) != 0 && errno != ENOENT)
        oc_db_fail_from_errno(store, errno);
    return g_steal_pointer(&aside);
}

gboolean oc_store_set_aside(const char *folder, char **aside, GError **error)
{
    *aside = NULL;
    /* Of two processes that meet the damage, the second must not move the first one's new file. */
    int lock = g_open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    if (lock >= 0)
        flock(lock, LOCK_EX);

    g_autofree char *path = g_build_filename(folder, OC_DATABASE_NAME, NULL);
    g_autoptr(OcStore) store = oc_db_connect(path, SQLITE_OPEN_READWRITE);
    g_autoptr(GError) finding = NULL;
    examine(store);
    oc_db_end(store, &finding);
    if (g_error_matches(finding, OC_STORE_ERROR, OC_STORE_ERROR_DAMAGED) ||
        oc_store_was_emptied(folder))
        *aside = move_aside(store, folder);

    if (lock >= 0)
        g_close(lock, NULL);
    return oc_db_end(store, error);
}
