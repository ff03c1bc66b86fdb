/* What is known about each part of a flawed sheet that the search has been in. All zero is empty.
 */
#pragma once

#include "solver/sheet/joiner.h"

/* Its edges are points of the lattice. All clean parts of one size are one, with its corner at 0.
 */
typedef struct {
    guint16 near[2], far[2];
    OcRounds rounds;
    guint32 clean;
} OcPart;

typedef struct OcFinding OcFinding;
struct OcFinding {
    OcPart part;
    OcFinding *next;
    double upper;       /* No block of the part has more merit. */
    double complete_at; /* The lists hold all blocks of this merit or more. */
    OcEntries blocks;
    OcEntries strips[2]; /* Those that reach the far edge and are no join along that axis. */
};

typedef struct {
    OcFinding **buckets;
    gsize n_buckets, count;
    OcArena arena;
} OcMemo;

void oc_memo_clear(OcMemo *memo);

/* NULL for a part that has not been added. */
OcFinding *oc_memo_find(const OcMemo *memo, const OcPart *part);
OcFinding *oc_memo_add(OcMemo *memo, const OcPart *part, double upper);

gsize oc_memo_bytes(const OcMemo *memo);
