/* Every guillotine layout of a tiny job, tried on the job itself and with none of the solver. */
#pragma once

#include "model/job.h"

#define BRUTE_MOST_PIECES 3

typedef struct {
    double value;  /* -1 when the minimums cannot be met. */
    int shortfall; /* The fewest copies by which the minimums must be lowered. */
} BruteAnswer;

/* All lengths must be whole millimetres, and the sheet's sides at most 15. */
BruteAnswer brute_force(const OcJob *job);
