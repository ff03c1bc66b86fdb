/* The form's state: the ticket, what it reads as, and the steps to undo and redo.
 *
 * Signals:
 *   "edited" ()   The user has changed the ticket.
 *   "changed" ()  Anything here has changed, also by loading. It follows "edited". */
#pragma once

#include <glib-object.h>

#include "app/state/reading.h"

#define OC_TYPE_EDITOR (oc_editor_get_type())
G_DECLARE_FINAL_TYPE(OcEditor, oc_editor, OC, EDITOR, GObject)

OcEditor *oc_editor_new(OcUnit unit);

/* Takes the ticket, and forgets the steps that led to the old one. */
void oc_editor_load(OcEditor *self, OcTicket *ticket);

/* Both are valid until the next change. */
const OcTicket *oc_editor_get_ticket(OcEditor *self);
const OcReading *oc_editor_get_reading(OcEditor *self);

/* One keystroke. A run of them in one cell is one step of undo. */
void oc_editor_type(OcEditor *self, OcCell cell, const char *text);

/* The user has left the cell: ends the run of keystrokes and tidies the text. */
void oc_editor_leave(OcEditor *self, OcCell cell);

/* Sets a cell in a step of its own. */
void oc_editor_choose(OcEditor *self, OcCell cell, const char *text);

/* Any other step: change the ticket that the first returns, then call the second. */
OcTicket *oc_editor_begin(OcEditor *self);
void oc_editor_commit(OcEditor *self);

/* Renames the job outside the steps, as the list of jobs does. */
void oc_editor_rename(OcEditor *self, const char *name);

gboolean oc_editor_can_undo(OcEditor *self);
gboolean oc_editor_can_redo(OcEditor *self);
void oc_editor_undo(OcEditor *self);
void oc_editor_redo(OcEditor *self);

/* Whether the user is in the midst of typing there. */
gboolean oc_editor_is_typing_in(OcEditor *self, OcCell cell);

/* Whether a problem is worth a complaint. Half a size is not, until the typing pauses. */
gboolean oc_editor_is_mistake(OcEditor *self, const OcProblem *problem);

/* A problem after the name of its cell: see oc_cell_tell(). */
char *oc_editor_tell(OcEditor *self, const OcProblem *problem, gboolean name_row);

/* The first problem to show in a cell, or in a row's group of fields; NULL when there is none. */
const OcProblem *oc_editor_problem_at(OcEditor *self, OcCell cell);
const OcProblem *oc_editor_problem_in(OcEditor *self, OcFieldGroup group, guint row);
