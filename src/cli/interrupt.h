/* Ctrl+C as a request to stop and keep the best so far. */
#pragma once

#include <stdatomic.h>

/* From now on the first SIGINT or SIGTERM sets the flag, which suits OcBudget's cancel. A second
 * ends the process. */
const atomic_bool *oc_cli_catch_interrupt(void);
