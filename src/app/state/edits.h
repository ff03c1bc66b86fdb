/* Changes to a ticket that reach further than one cell. */
#pragma once

#include "app/state/ticket.h"
#include "model/plan.h"

/* Sets a cell as the user does, with all that follows from it: a new unit converts the form, a new
 * shape starts from the old one, and a paper that is given another size is no longer the shelf's.
 */
void oc_ticket_enter(OcTicket *ticket, OcCell cell, const char *text);

/* Removes a rectangle as the user does: an outline's size follows. */
void oc_ticket_delete_rect(OcTicket *ticket, OcField field, guint row, guint index);

/* Takes a paper from the shelf. An order gains it as a further paper, unless it is to be alone. */
void oc_ticket_pick_paper(OcTicket *ticket, const OcStock *stock, gboolean alone);

/* Adds an imported array of OcPiece. Quantities that one sheet cannot hold make the job an order.
 */
void oc_ticket_import_pieces(OcTicket *ticket, const GPtrArray *pieces, gboolean replace);

/* The job for trying other papers on, which needs no sheet size yet; NULL when it is not valid. */
OcJob *oc_ticket_read_for_any_paper(const OcTicket *ticket);

/* Spells a length or a size the usual way, in the ticket's unit where that is exact. */
void oc_ticket_tidy(OcTicket *ticket, OcCell cell);

/* A cell's text for reading: a length that is no round figure in the unit is rounded to it. */
char *oc_ticket_show(const OcTicket *ticket, OcCell cell);

/* Whether the plan's reasons name quantities with which the job can be done. */
gboolean oc_plan_has_remedy(const OcPlan *plan);

/* Takes over those quantities. The plan must be for the job that the ticket reads as. */
void oc_ticket_apply_remedy(OcTicket *ticket, const OcPlan *plan);
