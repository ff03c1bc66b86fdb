/* Copies of the whole database, and what is done when it is damaged. */
#pragma once

#include "store/store.h"

typedef enum {
    OC_BACKUP_DAILY,
    OC_BACKUP_BEFORE_UPGRADE,
    OC_BACKUP_BEFORE_RESTORE,
} OcBackupKind;

/* Writes a checked copy, whole or not at all. */
gboolean oc_store_back_up(OcStore *store, const char *path, GError **error);

/* Backs up into the store's own folder, drops the oldest of that kind, and returns the path. */
char *oc_store_keep_backup(OcStore *store, OcBackupKind kind, GError **error);

/* Keeps a daily backup, unless the newest is under a day old or there is nothing to lose. */
gboolean oc_store_back_up_if_due(OcStore *store, GError **error);

/* Replaces everything, in one transaction. Returns the path of a backup of what was there before.
 * A file that is no sound backup is OC_STORE_ERROR_REFUSED. */
char *oc_store_restore(OcStore *store, const char *path, GError **error);

/* The newest automatic backup that is sound, or NULL. */
char *oc_store_newest_backup(const char *folder);

/* Whether the database has been cut to nothing, which SQLite would take for a new one. */
gboolean oc_store_was_emptied(const char *folder);

/* Moves a damaged database to a new name, which aside is set to, so that the next open starts
 * afresh. Aside is NULL when the database is sound: another process has dealt with it. */
gboolean oc_store_set_aside(const char *folder, char **aside, GError **error);
