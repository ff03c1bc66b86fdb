/* The linear program of Gilmore and Gomory (1961): how much of each column covers the needs at the
 * least cost. A cover is built, solved and freed on one thread, one at a time. Its owner keeps the
 * basis, so any thread may solve next. */
#pragma once

#include "solver/core/meter.h"

/* What a solution says of a row or a column. All zero suits a new one. */
typedef struct {
    double value; /* A column's level, or a row's price, which is never negative. */
    int status;   /* In the basis. */
} OcCoverState;

typedef struct OcCover OcCover;

OcCover *oc_cover_new(void);
void oc_cover_free(OcCover *cover);

/* The states must outlive the cover. A least sum of -INFINITY leaves the row free. */
void oc_cover_add_row(OcCover *cover, double least, OcCoverState *state);

/* Starts a column, to which the entries that follow belong. */
void oc_cover_add_column(OcCover *cover, double cost, OcCoverState *state);
void oc_cover_add_entry(OcCover *cover, int row, double amount);

/* Goes on from the basis in the states, and updates them. FALSE when the meter ends first, or no
 * solution is found. */
gboolean oc_cover_solve(OcCover *cover, OcMeter *meter);

gboolean oc_cover_state_is_basic(const OcCoverState *state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcCover, oc_cover_free)
