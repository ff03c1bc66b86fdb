/* Filling the form from a job or from its parts, so that it reads back as the same. */
#pragma once

#include "app/state/ticket.h"

OcTicket *oc_ticket_from_job(const OcJob *job);

/* What the first start shows. */
OcTicket *oc_ticket_new_example(OcUnit unit);

/* Sets what belongs to the paper itself, and leaves the row's trim and flaws. */
void oc_ticket_set_paper(OcTicket *ticket, guint row, const OcStock *stock);

/* Adds an array of OcPiece after the last row that is not blank, or in place of all rows. */
void oc_ticket_add_pieces(OcTicket *ticket, const GPtrArray *pieces, gboolean replace);

/* The same for an array of OcRect and a stock's flaws. */
void oc_ticket_add_flaws(OcTicket *ticket, guint row, const GArray *flaws, gboolean replace);

void oc_ticket_set_length(OcTicket *ticket, OcField field, guint row, OcLength length);
void oc_ticket_set_size(OcTicket *ticket, OcField field, guint row, OcLength width,
                        OcLength height);
void oc_ticket_set_quantity(OcTicket *ticket, OcField field, guint row, gint64 quantity);
void oc_ticket_set_amount(OcTicket *ticket, OcField field, guint row, double amount);
