/* What the plan on screen gives of each piece, counted once for all rows of the table.
 *
 * Signal "changed" (). */
#pragma once

#include "app/state/desk.h"

#define OC_TYPE_SCORE (oc_score_get_type())
G_DECLARE_FINAL_TYPE(OcScore, oc_score, OC, SCORE, GObject)

OcScore *oc_score_new(OcDesk *desk);

/* By the piece's index in the job; -1 when there is no layout. */
gint64 oc_score_count(OcScore *self, int piece);

/* What the plan has to say against the piece, or NULL. */
char *oc_score_explain(OcScore *self, int piece);
