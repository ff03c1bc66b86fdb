/* Pieces that fit no stock, and why. */
#pragma once

#include "model/plan.h"

/* An array of OcReason, one for each piece that cannot be cut from any stock even alone. */
GArray *oc_job_find_misfits(const OcJob *job);
