/* One pass of a rule over a problem, with its minimums kept. */
#pragma once

#include "solver/rule/machine.h"
#include "solver/sheet/engine.h"

/* An engine that seeks any pattern that meets the problem's minimums. A rule that misses a minimum
 * is run again round such a pattern. */
OcSheetEngine *oc_minimums_engine_new(const OcProblem *problem, const OcSolverOptions *options);

/* Runs that engine only until it has a pattern; NULL when it has none by the meter's end. */
const OcPattern *oc_minimums_find(OcSheetEngine *engine, OcMeter *meter);

/* The rule's layout, from a pattern or, with NULL, from the bare sheet. NULL when it misses a
 * minimum. The rule may be NULL for the shipped one. */
OcPattern *oc_rule_lay(const OcRule *rule, const OcInstance *instance, const OcPattern *start,
                       OcMeter *meter);
