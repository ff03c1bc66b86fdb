/* Where engines post what they find. The board keeps the best plan and the best bound, has each
 * plan verified, and tells the caller. Every function may be called from any thread. */
#pragma once

#include "solver/core/meter.h"

typedef struct OcBoard OcBoard;

OcBoard *oc_board_new(const OcJob *job);
void oc_board_free(OcBoard *board);

/* Starts the plan's clock and names who hears of changes, until oc_board_close(). */
void oc_board_open(OcBoard *board, OcProgressFunc progress, gpointer user_data);
void oc_board_close(OcBoard *board);

/* Equal layouts are the engine's to merge. The board plans the cuts of a guillotine layout that has
 * none, and works out the objective. It keeps the plan if that is better (for an order, with the
 * set-up costs added), or as good with fewer layouts, easier cuts or a larger offcut, and says
 * whether it did. A plan that fails the verifier is dropped with a critical warning. Takes over the
 * array of OcLayout, which must free its elements. */
gboolean oc_board_post(OcBoard *board, GPtrArray *layouts);

/* The same for a plan of one layout. */
gboolean oc_board_post_layout(OcBoard *board, OcLayout *layout);

/* Like oc_board_post(), for layouts from outside: FALSE, with no warning, when they are invalid. */
gboolean oc_board_offer(OcBoard *board, const OcPlan *offered);

/* A value, in the job's unit, that provably no plan beats. When the best plan meets it, that plan
 * is optimal. */
void oc_board_post_bound(OcBoard *board, double bound);

/* States that no plan exists, and replaces the reasons, of which there may be none yet. */
void oc_board_post_infeasible(OcBoard *board, const OcReason *reasons, guint n_reasons);

/* Replaces the reasons where no plan has been found but nothing is proved. */
void oc_board_post_reasons(OcBoard *board, const OcReason *reasons, guint n_reasons);

/* Says why optional pieces are absent; these reasons stand in every plan from now on. */
void oc_board_post_notes(OcBoard *board, const OcReason *notes, guint n_notes);

/* A new reference to the current plan, which is unknown at first. */
OcPlan *oc_board_plan(OcBoard *board);

/* Adds to the profile. The name must be static. */
void oc_board_add_time(OcBoard *board, const char *phase, gint64 microseconds);

/* A copy of the profile, as an array of OcPhaseTime. */
GArray *oc_board_profile(OcBoard *board);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcBoard, oc_board_free)
