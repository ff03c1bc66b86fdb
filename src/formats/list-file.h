/* Piece and defect lists from CSV, TSV, .xlsx and .ods, for a caller that shows no preview. */
#pragma once

#include "model/job.h"

/* Each appends to the job, or fails and leaves it alone. Bare lengths are in the job's unit. The
 * encoding is an iconv name, or NULL to detect it. Notes, which may be NULL, gets a sentence (free
 * with g_free) for each row passed over and each guess made: show them. */
gboolean oc_job_load_pieces(OcJob *job, const char *path, const char *encoding, GPtrArray *notes,
                            GError **error);
gboolean oc_job_load_defects(OcJob *job, guint stock, const char *path, const char *encoding,
                             GPtrArray *notes, GError **error);

/* The same for a list that is already in memory. */
gboolean oc_job_read_pieces(OcJob *job, GBytes *bytes, const char *encoding, GPtrArray *notes,
                            GError **error);
gboolean oc_job_read_defects(OcJob *job, guint stock, GBytes *bytes, const char *encoding,
                             GPtrArray *notes, GError **error);
