#include "store/rescue.h"

#include "store/job-record.h"

/* Either order may get further through a damaged table than the other. */
static GHashTable *collect_ids(OcStore *source)
{
    static const char *const queries[] = {"SELECT id FROM jobs ORDER BY rowid",
                                          "SELECT id FROM jobs ORDER BY rowid DESC"};
    GHashTable *ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(queries); i++) {
        oc_db_begin_read(source);
        g_autoptr(sqlite3_stmt) rows = oc_db_query(source, queries[i], NULL);
        while (oc_db_next(source, rows))
            if (oc_db_column(rows, 0))
                g_hash_table_add(ids, g_strdup(oc_db_column(rows, 0)));
        oc_db_end(source, NULL);
    }
    return ids;
}

static void rescue_job(OcStore *store, OcStore *source, const char *id)
{
    oc_db_begin_read(source);
    g_autoptr(OcJobRecord) record = oc_job_record_read(source, id);
    if (!oc_db_end(source, NULL) || !record || !record->sizes || !record->words ||
        !oc_job_record_is_whole(record) ||
        oc_db_integer(store, "SELECT modified >= ? FROM jobs WHERE id = ?",
                      OC_VALUES(OC_INT(record->modified), OC_TEXT(id))))
        return;
    oc_job_record_write(store, record);
    oc_job_record_remember(store, record);
}

static gboolean is_worth_taking(OcStore *source, const char *table)
{
    g_autofree char *check = g_strdup_printf("PRAGMA integrity_check(%s)", table);
    g_autofree char *any = g_strdup_printf("SELECT EXISTS (SELECT 1 FROM %s)", table);
    oc_db_begin_read(source);
    g_autofree char *verdict = oc_db_text(source, check, NULL);
    gboolean worth = g_strcmp0(verdict, "ok") == 0 && oc_db_integer(source, any, NULL);
    return oc_db_end(source, NULL) && worth;
}

static void copy_rows(OcStore *store, OcStore *source, const char *table)
{
    g_autofree char *select = g_strconcat("SELECT * FROM ", table, NULL);
    oc_db_begin_read(source);
    g_autoptr(sqlite3_stmt) rows = oc_db_query(source, select, NULL);
    g_autoptr(GString) sql = g_string_new(NULL);
    g_string_printf(sql, "REPLACE INTO %s VALUES (?", table);
    for (int column = 1; column < sqlite3_column_count(rows); column++)
        g_string_append(sql, ", ?");
    g_string_append_c(sql, ')');

    while (!store->failure && oc_db_next(source, rows)) {
        g_autoptr(sqlite3_stmt) insert = oc_db_query(store, sql->str, NULL);
        for (int column = 0; insert && column < sqlite3_column_count(rows); column++)
            sqlite3_bind_value(insert, column + 1, sqlite3_column_value(rows, column));
        oc_db_next(store, insert);
    }
    oc_db_end(source, NULL);
}

/* The counts and the record of the cuts that led to them must be of the same date. */
static void rescue_shelf(OcStore *store, OcStore *source)
{
    if (!is_worth_taking(source, "papers"))
        return;
    oc_db_script(store, "DELETE FROM cuts");
    copy_rows(store, source, "papers");
    if (is_worth_taking(source, "cuts") && is_worth_taking(source, "cut_changes")) {
        copy_rows(store, source, "cuts");
        copy_rows(store, source, "cut_changes");
    }
}

gboolean oc_store_rescue(OcStore *store, const char *path, GError **error)
{
    g_autoptr(OcStore) source = oc_db_connect(path, SQLITE_OPEN_READONLY);
    g_autoptr(GHashTable) ids = collect_ids(source);
    GHashTableIter iterator;
    g_hash_table_iter_init(&iterator, ids);
    oc_db_begin_write(store);
    for (gpointer id; g_hash_table_iter_next(&iterator, &id, NULL);)
        rescue_job(store, source, id);
    if (!oc_db_end(store, error))
        return FALSE;

    /* On their own, and with no complaint: rows can be sound and still break a constraint. */
    oc_db_begin_write(store);
    rescue_shelf(store, source);
    if (is_worth_taking(source, "preferences"))
        copy_rows(store, source, "preferences");
    oc_db_end(store, NULL);
    return TRUE;
}
