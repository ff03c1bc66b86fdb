/* The job ticket: the form as it is typed, with text for each cell, sensible or not. Copies share
 * the records that they have not changed, so a copy for each step of undo is cheap. */
#pragma once

#include "app/state/field.h"

typedef struct OcTicket OcTicket;

/* With one blank stock and one blank piece. */
OcTicket *oc_ticket_new(OcUnit unit);
OcTicket *oc_ticket_copy(const OcTicket *ticket);
void oc_ticket_free(OcTicket *ticket);

/* A whole field; empty for a row that is not there. */
const char *oc_ticket_peek(const OcTicket *ticket, OcField field, guint row);
char *oc_ticket_get(const OcTicket *ticket, OcCell cell);
void oc_ticket_set(OcTicket *ticket, OcCell cell, const char *text);

/* Sets a whole field to a string that the ticket frees. */
void oc_ticket_take(OcTicket *ticket, OcField field, guint row, char *text);

gboolean oc_ticket_is(const OcTicket *ticket, OcField field, guint row, const char *text);
gboolean oc_ticket_has(const OcTicket *ticket, OcField field, guint row);
guint oc_ticket_choice(const OcTicket *ticket, OcField field, guint row);
void oc_ticket_choose(OcTicket *ticket, OcField field, guint row, guint choice);
OcUnit oc_ticket_unit(const OcTicket *ticket);
OcGoal oc_ticket_goal(const OcTicket *ticket);

guint oc_ticket_count(const OcTicket *ticket, OcList list);

/* The rows that the goal has a use for: only an order has more than one stock. */
guint oc_ticket_count_in_use(const OcTicket *ticket, OcList list);
gboolean oc_ticket_row_is_blank(const OcTicket *ticket, OcList list, guint row);

/* Returns the new row. */
guint oc_ticket_append(OcTicket *ticket, OcList list);

/* A list never runs empty: its only row is made blank. */
void oc_ticket_remove(OcTicket *ticket, OcList list, guint row);

guint oc_ticket_count_rects(const OcTicket *ticket, OcField field, guint row);

/* With a NULL rectangle, one that is still to be typed. */
void oc_ticket_append_rect(OcTicket *ticket, OcField field, guint row, const OcRect *rect);
void oc_ticket_remove_rect(OcTicket *ticket, OcField field, guint row, guint index);

/* Whether the goal and the other choices give the field a meaning. The text of one that they do
 * not is kept, but neither shown nor read. */
gboolean oc_ticket_uses(const OcTicket *ticket, OcField field, guint row);

char *oc_ticket_to_text(const OcTicket *ticket);

/* NULL when the text is not a ticket. */
OcTicket *oc_ticket_from_text(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcTicket, oc_ticket_free)
