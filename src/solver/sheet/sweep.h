/* The exact search on a clean sheet. */
#pragma once

#include "solver/sheet/pass.h"

typedef struct OcSweep OcSweep;

OcSweep *oc_sweep_new(OcRecord *record);
void oc_sweep_free(OcSweep *sweep);

void oc_sweep_start(OcSweep *sweep, const OcPass *pass);

/* Works on until the pass or the meter ends. Adds the ticks that depend on the aim. */
OcPassState oc_sweep_advance(OcSweep *sweep, OcMeter *meter, guint64 *ticks);
