/* Lets a test step in before each write that SQLite makes to a file. */
#pragma once

#include <glib.h>

/* When the hook returns FALSE the write fails, as on a full disk. NULL lets all writes through. */
void write_hook_set(gboolean (*hook)(void));
