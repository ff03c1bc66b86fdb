/* The plans found for one job, oldest first, and the one on screen. */
#pragma once

#include "model/plan.h"

typedef struct {
    OcJob *job;
    GPtrArray *plans; /* Of OcPlan, all for job. */
    guint shown;
} OcHistory;

OcHistory *oc_history_new(const OcJob *job);
void oc_history_free(OcHistory *history);

/* NULL when there is none yet. */
const OcPlan *oc_history_shown(const OcHistory *history);

/* Carries the plans over to a job that asks the same. */
void oc_history_move_to(OcHistory *history, const OcJob *job);

/* Shows a plan for a job that asks the same. Layouts that are known only gain what more is proved
 * of them. New ones go last, with replace_last in place of the last. Returns whether they are new.
 */
gboolean oc_history_record(OcHistory *history, const OcPlan *plan, gboolean replace_last);

/* A new array that shares the plans. */
GPtrArray *oc_history_copy_plans(const OcHistory *history);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcHistory, oc_history_free)
