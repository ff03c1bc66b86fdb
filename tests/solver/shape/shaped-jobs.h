/* Jobs with trapezoids, and a repeatable way to solve them, for the tests of cuts, shapes and
 * rules. Lengths are in millimetres. */
#pragma once

#include "solver/solver.h"

OcJob *shaped_job_new(int width, int height);
OcPiece *shaped_job_add_rectangle(OcJob *job, int width, int height);

/* A negative inset centres the top. */
OcPiece *shaped_job_add_trapezoid(OcJob *job, int width, int height, int top, int inset);

typedef enum {
    SHAPED_TRAPEZOIDS = 1 << 0,
    SHAPED_STAGES_AND_FLAWS = 1 << 1,
} ShapedFeatures;

/* A valid job with any mix of turns, grain, quantities, values, trim, gutter and bleed. */
OcJob *shaped_job_random(GRand *rand, ShapedFeatures features);

/* Solves on one thread within so much work, and asserts that the plan passes the verifier. */
OcPlan *shaped_job_solve(const OcJob *job, OcEngine engine, const OcRule *rule, guint64 work);
