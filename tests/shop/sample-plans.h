/* Verified plans for the tests of the shop's lists and of drawing. */
#pragma once

#include "model/plan.h"

/* The solver's answer within a small, repeatable budget. It may have no layouts. */
OcPlan *sample_plan_for(const OcJob *job);

/* For a job given as the members of its JSON object, with ' for ". It must have a layout. */
OcPlan *sample_plan(const char *members);

/* The job with these placements as its one layout, and cuts planned for them. */
OcPlan *sample_plan_placed(const char *members, const OcPlacement *placements, guint count);

/* The same with one piece in a grid from the corner of the trim, a gutter apart. */
OcPlan *sample_grid(const char *members, guint columns, guint rows);

/* Rectangles with trims, gutter, bleed and perhaps a flaw, all in whole multiples of the grain. */
OcJob *sample_random_job(GRand *random, OcGoal goal, OcLength grain);

void assert_has_text(const char *text, const char *wanted);
