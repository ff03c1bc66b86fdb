/* What a folded-away part of the form holds, in a few words. */
#pragma once

#include "app/state/ticket.h"

/* "Gutter: 1/8 · Strips only"; empty when nothing is set. */
char *oc_ticket_summarize(const OcTicket *ticket, OcFieldGroup group, guint row);
