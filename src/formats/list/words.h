/* The words that lists use, in the languages that they come in. */
#pragma once

#include "model/job.h"

/* What a column holds. */
typedef enum {
    OC_ROLE_NONE,
    OC_ROLE_NAME,
    OC_ROLE_SIZE,
    OC_ROLE_X,
    OC_ROLE_Y,
    OC_ROLE_WIDTH,
    OC_ROLE_HEIGHT,
    OC_ROLE_MIN,
    OC_ROLE_MAX,
    OC_ROLE_VALUE,
    OC_ROLE_BLEED,
    OC_ROLE_GRAIN,
    OC_ROLE_ROTATE,
    OC_ROLE_UNIT,
    OC_ROLE_ENABLED,
    OC_ROLE_MATERIAL,
    OC_ROLE_LENGTH, /* Only in a heading: the height, or the width where there is a height. */
    OC_N_ROLES,
} OcRole;

/* Of two headings for one role, the higher rank wins. */
typedef enum {
    OC_RANK_NONE,
    OC_RANK_QUALIFIED, /* "Length - raw". */
    OC_RANK_WEAK,      /* "Number", which may be a quantity or may not. */
    OC_RANK_PLAIN,
} OcRank;

/* A unit as a list spells it, which may be one that no job has, such as "ft". Empty for none. */
typedef struct {
    char text[16];
} OcUnitWord;

typedef struct {
    OcRole role;
    OcRank rank;
    OcUnitWord unit;
    gboolean height_first; /* "H x W". */
} OcHeading;

OcHeading oc_heading_read(const char *text);

/* The unit that the whole text is, perhaps in brackets. */
OcUnitWord oc_unit_word_read(const char *text);

/* The unit of a line such as "All sizes in mm". */
OcUnitWord oc_title_unit(const char *text);

/* 1 for a length, 2 for a size and 0 for anything else. A negative length is still a length. */
guint oc_cell_count_sides(const char *text);

/* Past the sign with which some programs mark a rounded figure. */
const char *oc_cell_skip_about(const char *text);

gboolean oc_cell_read_truth(const char *text, gboolean *truth);
gboolean oc_cell_read_grain(const char *text, OcPiece *piece);

typedef enum {
    OC_TOTAL_NOT,
    OC_TOTAL_MENTIONED, /* "Total cards", but also "Total Fitness flyer". */
    OC_TOTAL_ALONE,
} OcTotalLabel;

OcTotalLabel oc_cell_read_total(const char *text);
