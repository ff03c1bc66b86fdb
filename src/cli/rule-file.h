/* Placement rules named on the command line. */
#pragma once

#include "solver/rule/rule.h"

/* Reads a rule file. Where there is no such file, "bred" and "cons" are the two shipped rules. */
OcRule *oc_cli_rule_load(const char *path, GError **error);
