/* The jobs that `evolve` breeds on. Each function appends to an array of OcJob, and leaves out,
 * with a note, what no rule can lay out. */
#pragma once

#include <glib.h>

gboolean oc_evolve_add_file(GPtrArray *jobs, const char *path, GError **error);

/* The newest few hundred of the saved jobs. */
gboolean oc_evolve_add_saved(GPtrArray *jobs, GError **error);
