/* The jobs of offcut-cli benchmark. They are the same on every machine. */
#pragma once

#include "model/job.h"

/* An array of valid jobs, each with a translated name. */
GPtrArray *oc_cli_benchmark_jobs(void);
