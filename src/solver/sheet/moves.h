/* The most promising ways to begin on a space of each size, worked out once and shared between
 * threads. */
#pragma once

#include "solver/sheet/guide.h"

#define OC_JUST_CUT (-1)

/* An array of one tile in the corner, or a cut with nothing laid yet. */
typedef struct {
    int tile;
    int columns, rows; /* For a cut, columns is the point of the grid. */
    OcAxisName axis;   /* Of the first cut. */
} OcMove;

typedef struct OcMoveList OcMoveList;
struct OcMoveList {
    OcMoveList *next;
    OcExtent size;
    OcRounds rounds;
    int count;
    OcMove moves[]; /* The best first. */
};

typedef struct OcMoves OcMoves;

OcMoves *oc_moves_new(OcGuide *guide, int threads, gsize memory);
void oc_moves_free(OcMoves *moves);

const OcGuide *oc_moves_guide(const OcMoves *moves);

/* For any thread of the team. The ticks added do not depend on which thread asks first. */
const OcMoveList *oc_moves_for(OcMoves *moves, const OcSpace *space, guint64 *ticks);

/* The best single tile among those that are left; FALSE when none fits. */
gboolean oc_moves_find_single(const OcMoves *moves, const OcSpace *space, const int *left,
                              OcMove *move, guint64 *ticks);

/* Takes from a space the margins that no pattern can use. */
void oc_moves_draw_in(const OcMoves *moves, OcSpace *space);

/* Writes the spaces that the move leaves, and returns how many there are. */
int oc_moves_split(const OcMoves *moves, const OcSpace *space, const OcMove *move, OcSpace rest[2]);

/* Keeps look-ups quick and the memory within its limit. It ends every list given so far. */
void oc_moves_tend(OcMoves *moves);
