/* What widths and areas alone say of the length that copies need. */
#pragma once

#include "solver/free/nest.h"

typedef struct OcScales OcScales;

/* The nest must not be boxed, and must outlive the scales. */
OcScales *oc_scales_new(const OcNest *nest);
void oc_scales_free(OcScales *scales);

/* No layout of a roll, in steps, is shorter. */
double oc_scales_least_length(const OcScales *scales, const int *counts);

/* Whether so many copies of each kind are sure not to fit the sheet. */
gboolean oc_scales_rule_out(const OcScales *scales, const int *counts);

/* The ticks that one question takes. */
guint64 oc_scales_work(const OcScales *scales);
