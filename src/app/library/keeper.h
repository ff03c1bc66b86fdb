/* The library's side of the worker thread: it opens the store when it can, holds on to jobs that
 * could not be saved yet, and gets past a damaged database. */
#pragma once

#include "app/library/library.h"

typedef struct OcKeeper OcKeeper;

/* What the user has to be told after a damaged database was set aside. */
typedef struct {
    char *aside;
    char *backup; /* The newest that is sound, or NULL. */
} OcDamage;

OcKeeper *oc_keeper_new(const char *folder);
void oc_keeper_free(OcKeeper *keeper);

/* Takes a job for the next oc_keeper_save(). The only call that any thread may make. */
void oc_keeper_hand_in(OcKeeper *keeper, OcSavedJob *saved);

/* Does the task's work. Damage is left alone unless the database had to be set aside. */
gboolean oc_keeper_run(OcKeeper *keeper, const OcLibraryTask *task, gpointer data, OcDamage *damage,
                       GError **error);

/* For use in a task's work. Jobs that fail stay for the next call. */
gboolean oc_keeper_save(OcKeeper *keeper, GError **error);

/* Likewise. Jobs that wait to be saved come first, and are there even when the store is not. Plans
 * that fail the verifier are left out. */
OcSavedJob *oc_keeper_load(OcKeeper *keeper, const char *id, GError **error);
GPtrArray *oc_keeper_list(OcKeeper *keeper, const char *search, GError **error);
