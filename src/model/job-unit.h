/* Changing the unit. Lengths are in ticks and stay; what is counted in the unit follows it. */
#pragma once

#include "model/plan.h"

/* The job asks the same question afterwards. Prices stay, but for a roll's, which is for one unit
 * of length. Where only some values or costs are given, the others are set to the area that they
 * stood for. */
void oc_job_set_unit(OcJob *job, OcUnit unit);

/* The same plan, proof and all, for its job in another unit. */
OcPlan *oc_plan_in_unit(const OcPlan *plan, OcUnit unit);
