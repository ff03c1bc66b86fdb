/* The exact search on a clean sheet: every block that can be part of a pattern worth the aim. */
#pragma once

#include "solver/sheet/guide.h"
#include "solver/sheet/record.h"

typedef enum {
    OC_PASS_RUNNING,
    OC_PASS_COMPLETE, /* The best pattern that reaches the aim, if any does, is in the record. */
    OC_PASS_PARTIAL,  /* Over, but some blocks were left out, so nothing is proved. */
} OcPassState;

typedef struct OcSweep OcSweep;

OcSweep *oc_sweep_new(OcRecord *record);
void oc_sweep_free(OcSweep *sweep);

typedef struct {
    OcGuide *priced, *plain; /* With both sides filled, on the exact grid. They may be one. */
    gint64 aim;
    int most_blocks; /* Of one size. */
    gsize memory;
} OcSweepTask;

void oc_sweep_start(OcSweep *sweep, const OcSweepTask *task);

/* The meter must be a part; the sweep stops soon after its end, and at once at its parent's. */
OcPassState oc_sweep_advance(OcSweep *sweep, OcMeter *meter);
