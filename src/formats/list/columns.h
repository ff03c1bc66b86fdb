/* Which column of a list holds what. */
#pragma once

#include "formats/file-limits.h"
#include "formats/list/grid.h"
#include "formats/list/words.h"
#include "model/number-text.h"

typedef enum {
    OC_LIST_PIECES,
    OC_LIST_DEFECTS,
} OcListKind;

typedef enum {
    OC_DOUBT_NONE,
    OC_DOUBT_RIVALS,   /* Two headings claim one role. */
    OC_DOUBT_UNHEADED, /* There are more columns of figures than can be told apart. */
    OC_DOUBT_COMMAS,   /* The separator may be a decimal comma. */
} OcDoubtKind;

/* A plain value: a preview changes it and reads the rows again. */
typedef struct {
    OcListKind kind;
    guint grid;
    int header;            /* The index of the row of headings, or -1. */
    gboolean two_tiers;    /* The row above that one holds headings too. */
    int of[OC_N_ROLES];    /* The column for each role, or -1. */
    gboolean height_first; /* In the column of sizes. */
    gboolean by_position;  /* No heading says which figures are which. */

    OcUnitWord units[OC_MAX_COLUMNS]; /* What the headings or the title say. */
    OcUnit unit;                      /* For all other bare lengths. */
    OcDecimalMark mark;

    /* What a person must settle before the list is read. */
    struct {
        OcDoubtKind kind;
        int column, rival;
    } doubt;
} OcColumns;

/* For one grid, or with -1 for the first grid that holds such a list. */
OcColumns oc_columns_guess(const OcBook *book, int grid, OcListKind kind, OcUnit unit);

/* Empty when the column has none. */
const char *oc_columns_heading(const OcColumns *columns, const OcGrid *grid, int column);

OcRole oc_columns_role(const OcColumns *columns, int column);

/* Takes the role from any other column, and this column from any other role. */
void oc_columns_assign(OcColumns *columns, int column, OcRole role);

/* Whether such a list has a use for the role. */
gboolean oc_role_suits(OcRole role, OcListKind kind);

/* Whether there are columns for the size and, for a defect, for the position. */
gboolean oc_columns_suffice(const OcColumns *columns);

/* Whether they suffice, and headings say which is which. */
gboolean oc_columns_are_headed(const OcColumns *columns);

/* Translated. */
const char *oc_role_title(OcRole role);
