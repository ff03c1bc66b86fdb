/* The database of saved jobs, the shelf and the shop's preferences. Every call blocks, and every
 * change is one transaction. A store belongs to one thread; several stores, in one process or in
 * many, may share a folder. */
#pragma once

#include <glib.h>

#define OC_STORE_ERROR (oc_store_error_quark())
GQuark oc_store_error_quark(void);

typedef enum {
    OC_STORE_ERROR_FAILED,
    OC_STORE_ERROR_FULL,
    OC_STORE_ERROR_READ_ONLY,
    OC_STORE_ERROR_BUSY,    /* Another program has held the database for too long. */
    OC_STORE_ERROR_DAMAGED, /* See oc_store_set_aside(). */
    OC_STORE_ERROR_NEWER,   /* Written by a newer Offcut, and left as it is. */
    OC_STORE_ERROR_NOT_FOUND,
    OC_STORE_ERROR_REFUSED, /* The database is well, but the request cannot be met. */
} OcStoreError;

typedef struct OcStore OcStore;

/* Offcut's folder in the user's data folder. */
char *oc_store_default_folder(void);

/* Creates folder and database where they are missing, and migrates an older database after backing
 * it up. The time it takes does not grow with the number of jobs. */
OcStore *oc_store_open(const char *folder, GError **error);
void oc_store_close(OcStore *store);

/* Sets value to NULL when the key has none. */
gboolean oc_store_get_preference(OcStore *store, const char *key, char **value, GError **error);

/* A NULL value removes the key. */
gboolean oc_store_set_preference(OcStore *store, const char *key, const char *value,
                                 GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcStore, oc_store_close)
