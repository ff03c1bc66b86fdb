/* The job on screen: its form and its layouts, kept in step with each other and saved by itself.
 *
 * Signals:
 *   "changed" ()   The form or the search has changed, and both are in step.
 *   "replaced" ()  Another job is on screen. It follows "changed".
 *   "failed" (message)  A saved job could not be opened. */
#pragma once

#include "app/library/library.h"
#include "app/state/editor.h"
#include "app/state/search.h"
#include "app/state/selection.h"

#define OC_TYPE_DESK (oc_desk_get_type())
G_DECLARE_FINAL_TYPE(OcDesk, oc_desk, OC, DESK, GObject)

/* It starts with a blank form. The settings hold the unit of new jobs and the last job. */
OcDesk *oc_desk_new(OcLibrary *library, GSettings *settings);

OcEditor *oc_desk_get_editor(OcDesk *self);
OcSearch *oc_desk_get_search(OcDesk *self);

/* The piece, by its index in the job, that is pointed at; or -1. */
OcSelection *oc_desk_get_lit_piece(OcDesk *self);

const char *oc_desk_get_id(OcDesk *self);

/* Whether a saved job is on its way. */
gboolean oc_desk_is_loading(OcDesk *self);

/* The plan on screen, if it answers the form and has layouts; otherwise NULL. */
const OcPlan *oc_desk_get_usable_plan(OcDesk *self);

/* Each saves the job on screen and puts another in its place. */
void oc_desk_start_blank(OcDesk *self);
void oc_desk_start_copy(OcDesk *self);
void oc_desk_open(OcDesk *self, const char *id);

/* The job that was open last or, at the first start, an example. */
void oc_desk_resume(OcDesk *self);

/* As a new job. The plan may be NULL, and must have passed the verifier. */
void oc_desk_adopt(OcDesk *self, const OcJob *job, const OcPlan *plan);

/* Hands what is still unsaved to the library at once. */
void oc_desk_save(OcDesk *self);
