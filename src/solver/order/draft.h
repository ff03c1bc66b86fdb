/* A whole plan, made fit to hand over: equal layouts merged, and the overs taken off. */
#pragma once

#include "solver/core/meter.h"
#include "solver/order/column.h"

/* Reference-counted and never changed. */
typedef struct {
    OcBatches *batches; /* By falling repeat, with the emptiest sheet last. */
    double cost, price;
    double score;  /* The cost with the set-ups. */
    double offcut; /* The largest strip that any layout leaves, in square ticks. */
    gint64 spots;  /* In all the layouts, each counted once. */
} OcDraft;

/* The batches must lack nothing, and keep to the shelf. The meter is charged, but not heeded. */
OcDraft *oc_draft_new(const OcOrder *order, const OcBatches *batches, OcMeter *meter);
OcDraft *oc_draft_ref(const OcDraft *draft);
void oc_draft_unref(OcDraft *draft);

/* Negative when the first has the lower score, 0 when the two agree. */
int oc_compare_costs(double first, double second);

/* A lower score, or fewer layouts, or a larger offcut. The other may be NULL. */
gboolean oc_draft_beats(const OcDraft *draft, const OcDraft *other);

/* Replaces what is kept, which may be NULL, if the draft beats it. */
gboolean oc_draft_keep_better(OcDraft **kept, const OcDraft *draft);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcDraft, oc_draft_unref)
