/* Job files: see docs/formats.md. Errors name the field and the cause. */
#pragma once

#include "model/job.h"

/* Reads a valid job from JSON in UTF-8 or UTF-16. A plan gives its job, and guillotine-cutter's
 * problem file is taken too. A length of -1 is for text that ends in a NUL. */
OcJob *oc_job_from_json(const char *data, gssize length, GError **error);

/* The same without validation, for a job that was saved while it was being typed. */
OcJob *oc_job_draft_from_json(const char *data, gssize length, GError **error);

/* The job need not be valid. */
char *oc_job_to_json(const OcJob *job);

/* As above, with the file's name in errors. */
OcJob *oc_job_load(const char *path, GError **error);
gboolean oc_job_save(const OcJob *job, const char *path, GError **error);
