/* What the layers of one engine share: the best pattern and the best bound so far. It is used from
 * one thread, between parallel steps, so that results do not depend on the number of threads. */
#pragma once

#include "solver/sheet/engine.h"
#include "solver/sheet/instance.h"
#include "solver/sheet/memory.h"

typedef struct {
    OcInstance *instance;
    OcSolverOptions options;
    const OcSheetListener *listener;
    OcPattern *best;
    gint64 best_value; /* -1 while there is no pattern. */
    gint64 to_beat;    /* The best value, or the floor if that is more. */
    gint64 bound;
} OcRecord;

/* Takes over the pattern, which may be NULL, and keeps it if it is admissible and better. */
gboolean oc_record_offer(OcRecord *record, OcPattern *pattern);

/* States that no pattern is worth more than the bound and than to_beat. */
void oc_record_bound(OcRecord *record, gint64 bound);

static inline gboolean oc_record_is_proved(const OcRecord *record)
{
    return record->bound <= record->to_beat;
}
