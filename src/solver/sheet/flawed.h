/* The exact search on a sheet with flaws. */
#pragma once

#include "solver/sheet/pass.h"

typedef struct OcFlawed OcFlawed;

OcFlawed *oc_flawed_new(OcRecord *record);
void oc_flawed_free(OcFlawed *flawed);

/* What it has learnt is kept for as long as passes have the same priced guide. */
void oc_flawed_start(OcFlawed *flawed, const OcPass *pass);

/* Whether it is filling a table after which little is left to do. */
gboolean oc_flawed_end_is_in_sight(const OcFlawed *flawed);

/* Works on until the pass or the meter ends. Adds the ticks that depend on the aim. */
OcPassState oc_flawed_advance(OcFlawed *flawed, OcMeter *meter, guint64 *ticks);
