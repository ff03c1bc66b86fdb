/* Runs rules. A machine belongs to one thread, and can run any number of rules on its ground. */
#pragma once

#include "solver/core/meter.h"
#include "solver/rule/decide.h"

typedef struct OcMachine OcMachine;

/* The memo may be NULL. Both must outlive the machine. */
OcMachine *oc_machine_new(const OcGround *ground, OcMemo *memo);
void oc_machine_free(OcMachine *machine);

/* Later runs start from this pattern and fill what it leaves; with NULL, from the bare sheet. */
void oc_machine_start_from(OcMachine *machine, const OcPattern *pattern);

/* Runs the rule to its end or the meter's. Returns the value of the layout, or -1 when that misses
 * a minimum. */
gint64 oc_machine_run(OcMachine *machine, const OcRule *rule, OcMeter *meter);

/* The same on what the last run has left, with its settings. */
gint64 oc_machine_run_on(OcMachine *machine, const OcRule *rule, OcMeter *meter);

/* The layout of the last run. */
OcPattern *oc_machine_pattern(const OcMachine *machine);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcMachine, oc_machine_free)
