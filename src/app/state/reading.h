/* What a ticket says: a valid job, or what is wrong with it and where. */
#pragma once

#include "app/state/ticket.h"

typedef struct {
    OcCell cell;
    char *message;
    gboolean missing;  /* Nothing wrong has been typed; something is still to be. */
    gboolean of_whole; /* Each cell can be read, but the job that they make is not valid. */
} OcProblem;

typedef struct {
    OcJob *job;               /* NULL when there are problems. */
    OcJob *paper;             /* The first stock with no pieces, or NULL if that has a problem. */
    GArray *problems;         /* Of OcProblem, in the order of the form. */
    GArray *rows[OC_N_LISTS]; /* Of guint: the row of each stock and piece. Blank rows make none. */
} OcReading;

OcReading *oc_reading_new(const OcTicket *ticket);
void oc_reading_free(OcReading *reading);

/* The index in the job of a row's stock or piece; -1 for a blank row. */
int oc_reading_index_of(const OcReading *reading, OcList list, guint row);

static inline guint oc_reading_row_of(const OcReading *reading, OcList list, guint index)
{
    return g_array_index(reading->rows[list], guint, index);
}

/* One piece by itself, not validated; NULL when its text cannot be read. */
OcPiece *oc_ticket_read_piece(const OcTicket *ticket, guint row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcReading, oc_reading_free)
