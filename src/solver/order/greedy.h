/* A quick plan, and the quick end of any plan. */
#pragma once

#include "solver/core/meter.h"
#include "solver/order/column.h"

/* Adds batches until nothing is lacking. FALSE when the meter ends first; a further call goes on.
 */
gboolean oc_greedy_complete(const OcOrder *order, OcBatches *batches, OcMeter *meter);
