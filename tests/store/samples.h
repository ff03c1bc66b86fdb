/* Jobs, papers and scratch folders for the tests of the store and of what is built on it. */
#pragma once

#include "store/jobs.h"
#include "store/shelf.h"

/* Starts GLib's test framework with a data folder for each test, all removed at the end. */
void sample_test_init(int *argc, char ***argv);

/* The test's own folder, the database in it, and a store on that. */
const char *sample_folder(void);
const char *sample_database(void);
OcStore *sample_open(void);

/* A 23 x 35 in sheet with one sound layout for each of 1 to so many cards of 5 x 7, up to 5. The
 * last is on screen. */
OcSavedJob *sample_job(const char *id, const char *name, guint layouts);

/* Saves a job with one layout. */
void sample_save(OcStore *store, const char *id, const char *name);

/* The names of the jobs that a search finds, newest first, with "|" between them. */
char *sample_names(OcStore *store, const char *search);

#define assert_names(store, search, expected)                                                      \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autofree char *found = sample_names(store, search);                                      \
        g_assert_cmpstr(found, ==, expected);                                                      \
    }                                                                                              \
    G_STMT_END

/* Asserts that job, plans, draft and name are the same. */
void assert_same_job(const OcSavedJob *a, const OcSavedJob *b);

/* Puts a paper of 23 x 35 in on the shelf and returns its id. */
gint64 sample_paper(OcStore *store, const char *name, gint64 count);

GBytes *sample_read(const char *path);

/* Overwrites part of a file with rubbish. */
void sample_spoil(const char *path, gsize offset, gsize length);

/* Runs SQL behind the store's back. */
void sample_sql(const char *path, const char *sql);
