/* Jobs of every goal, shape and scale, for the fuzzer and for property tests. */
#pragma once

#include "model/job.h"

/* Each byte makes one choice about the job, which need not be valid. */
OcJob *choose_job(const guint8 *bytes, gsize size);
