/* What the actions of offcut-cli jobs share. */
#pragma once

#include "cli/command.h"
#include "store/jobs.h"

typedef struct {
    gboolean json, deleted, all, job_only;
    char *output;
} OcJobsOptions;

OcExit oc_cli_jobs_export(OcStore *store, char **ids, const OcJobsOptions *options);
OcExit oc_cli_jobs_import(OcStore *store, char **paths, const OcJobsOptions *options);

/* Prints the error, and returns the status that its kind calls for. */
OcExit oc_cli_jobs_fail(const GError *error);
