/* The best plan of a tiny job in whole millimetres, by trying every cut and every way to share the
 * pieces out. It uses nothing of the solver. */
#pragma once

#include "model/job.h"

/* The least cost of an order, or INFINITY when the stock does not suffice. */
double brute_force_order(const OcJob *job);

/* The least length of a roll in millimetres, or INFINITY when a piece does not fit it. */
double brute_force_roll(const OcJob *job);
