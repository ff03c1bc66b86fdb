/* Memory for many small things that all end together. All zero is an empty arena. */
#pragma once

#include <glib.h>

typedef struct OcChunk OcChunk;

typedef struct {
    OcChunk *used, *spare;
    char *next, *end;
    gsize bytes; /* Given out since the last reset. */
} OcArena;

/* Uninitialised, and aligned to 8 bytes. */
gpointer oc_arena_alloc(OcArena *arena, gsize bytes);

/* Takes back all that was given out, and keeps the memory for use again. */
void oc_arena_reset(OcArena *arena);
void oc_arena_clear(OcArena *arena);
