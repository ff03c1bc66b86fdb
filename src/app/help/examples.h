/* The small jobs that illustrate the guide. */
#pragma once

#include "model/job.h"

typedef enum {
    OC_EXAMPLE_CARDS,
    OC_EXAMPLE_PLAIN_GRID,
    OC_EXAMPLE_TURNED_STRIP,
    OC_EXAMPLE_MARGINS,
    OC_EXAMPLE_FLAW,
    OC_EXAMPLE_ORDER,
    OC_EXAMPLE_BUNTING,
    OC_EXAMPLE_ROLL,
} OcExample;

/* With round figures in inches or in millimetres, as the locale has it. */
OcJob *oc_example_job(OcExample example);
