/* Lays a sequence of items, each at the topmost place that takes it, and prices the result. */
#pragma once

#include "solver/core/meter.h"
#include "solver/free/nest.h"

typedef struct OcLayer OcLayer;

/* What has been laid, in sum. */
typedef struct {
    double cost; /* On a roll, the area beyond the target; on a sheet, mainly the value left out. */
    double value; /* Of the whole copies and the shares of the parts. */
    gint64 end;
    gboolean incomplete; /* A required item found no place. */
} OcLaid;

OcLayer *oc_layer_new(const OcNest *nest);
void oc_layer_free(OcLayer *layer);

/* Starts afresh for sequences of about so many items, and a roll of this length. */
void oc_layer_reset(OcLayer *layer, guint n_items, gint64 target);

/* Gives the items their places. Those before the first changed one are as they were in the sequence
 * last kept. FALSE when the cost passes the limit, or the meter ends. */
gboolean oc_layer_lay(OcLayer *layer, GArray *items, guint first_changed, double limit,
                      OcMeter *meter, OcLaid *laid);

/* Makes the sequence just laid the one that changes are measured from. */
void oc_layer_keep(OcLayer *layer);

/* The ticks that it has worked in all. */
guint64 oc_layer_work(const OcLayer *layer);

/* What a typical item adds to the cost when it does not fit. */
double oc_layer_typical_cost(const OcLayer *layer, const GArray *items);
