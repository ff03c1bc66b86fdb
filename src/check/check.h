/* The plan verifier. It shares no code with the solver. */
#pragma once

#include "model/plan.h"

/* Whether the plan keeps every rule of its job, which must be valid. The error's code names the
 * rule that is broken. A plan with no layouts passes when it is unknown or infeasible. */
gboolean oc_check_plan(const OcPlan *plan, GError **error);
