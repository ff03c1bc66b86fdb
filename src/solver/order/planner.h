/* Drives column generation for the whole order: quick pricing in turns with the
 * one-sheet engine, whose bounds turn the prices into a bound on the order. */
#pragma once

#include "solver/order/master.h"

typedef struct OcProver OcProver;

typedef struct {
    const OcOrder *order;
    OcMaster *master;
    OcMaster *settled; /* A solved copy to dive from, or NULL; the owner may take it. */
    double bound;      /* On the price of any plan. */
    gboolean ripe;     /* The cost has all but stopped falling, so that diving pays. */
    gboolean done;     /* Nothing more will come of it. */

    OcProver *prover; /* NULL while quick pricing has the turn. */
    guint64 patience; /* For each run of the engine. */
    guint64 work, next_copy_at, next_pass_at;
    double settled_cost;
    guint64 seed;
} OcPlanner;

/* The order must outlive the planner. The batches must lack nothing. */
OcPlanner *oc_planner_new(const OcOrder *order, const OcBatches *start, guint64 seed);
void oc_planner_free(OcPlanner *planner);

/* Gives the linear program the columns of a good plan. */
void oc_planner_learn(OcPlanner *planner, const OcBatches *batches);

/* Does a few milliseconds of work. */
void oc_planner_step(OcPlanner *planner, OcMeter *meter);
