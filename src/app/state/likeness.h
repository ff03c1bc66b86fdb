/* Telling when the layouts found for one job hold for another, and when two plans are one. */
#pragma once

#include "model/plan.h"

/* Whether the jobs differ at most in what no layout depends on: names, unit, spoilage, and the
 * paper's weight, thickness and place on the shelf. */
gboolean oc_jobs_ask_the_same(const OcJob *a, const OcJob *b);

/* The same plan, proof and all, for a job that asks the same as its own. */
OcPlan *oc_plan_for_job(const OcPlan *plan, const OcJob *job);

/* The index in an array of OcPlan of the plan with the same layouts, or -1. */
int oc_plans_find_alike(const GPtrArray *plans, const OcPlan *plan);
