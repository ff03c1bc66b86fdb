/* Breeds a placement rule on the saved jobs, on a thread of its own.
 *
 * Signals:
 *   "changed" ()   Its state, progress or report has.
 *   "won" (rule)   The new rule, which is only lent, did better on the jobs held back. */
#pragma once

#include "app/library/library.h"
#include "solver/solver.h"

typedef enum {
    OC_TUNER_IDLE,
    OC_TUNER_RUNNING,
    OC_TUNER_ENDING, /* Stopped, or through all generations, and now judging the best rule. */
} OcTunerState;

#define OC_TYPE_TUNER (oc_tuner_get_type())
G_DECLARE_FINAL_TYPE(OcTuner, oc_tuner, OC, TUNER, GObject)

OcTuner *oc_tuner_new(OcLibrary *library);

/* The rule to beat is copied; NULL is the shipped one. */
void oc_tuner_start(OcTuner *self, const OcRule *incumbent);

/* The best rule so far is still judged, and may win. */
void oc_tuner_stop(OcTuner *self);

OcTunerState oc_tuner_get_state(OcTuner *self);
double oc_tuner_get_fraction(OcTuner *self);

/* What it is doing, or how the last run ended; NULL before the first. */
const char *oc_tuner_get_report(OcTuner *self);
void oc_tuner_forget_report(OcTuner *self);
