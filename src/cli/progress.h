/* One line of progress on standard error, rewritten in place. It is silent off a terminal. */
#pragma once

#include <glib.h>

typedef struct OcCliProgress OcCliProgress;

/* Shows the time gone and the text, several times a second, until it is freed. */
OcCliProgress *oc_cli_progress_new(const char *text);

gboolean oc_cli_progress_is_shown(const OcCliProgress *progress);

/* From any thread. */
void oc_cli_progress_set(OcCliProgress *progress, const char *text);

/* Wipes the line. */
void oc_cli_progress_free(OcCliProgress *progress);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcCliProgress, oc_cli_progress_free)
