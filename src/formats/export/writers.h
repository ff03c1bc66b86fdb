/* The writers behind oc_export_to_text(). Each takes a plan that suits it. Their figures have a
 * decimal point and their words are English, whatever the locale. */
#pragma once

#include "formats/export.h"

char *oc_placements_to_csv(const OcPlan *plan);
char *oc_plan_to_dxf(const OcPlan *plan);

/* These give NULL when the cuts cannot be carried out. */
char *oc_cuts_to_csv(const OcPlan *plan, const OcCutter *cutter);
char *oc_plan_to_xjdf(const OcPlan *plan);

/* "A", "A Card" or "C Border 2/3". */
char *oc_export_label(const OcJob *job, guint piece, guint part, guint parts);

/* A name on one line, with nothing that XML forbids. Empty for NULL. */
char *oc_export_plain_name(const char *name);
