/* How a drawing looks. */
#pragma once

#include "shop/cut-list.h"

typedef enum {
    OC_INK_PRINT, /* Black lines on white, and no fills. */
    OC_INK_LIGHT,
    OC_INK_DARK,
    OC_INK_CONTRAST_LIGHT,
    OC_INK_CONTRAST_DARK,
} OcInk;

typedef struct {
    OcInk ink;
    const char *font_family;
    double font_size;       /* In cairo's units; lines, hatches and margins grow with it. */
    gboolean bare;          /* No words, dimensions or margins: for a thumbnail. */
    gboolean undimensioned; /* Words on the sheet, but nothing round it. */
    int lit_piece;          /* The piece whose copies stand out, or -1. */
    const OcCutList *cuts;  /* Whose step numbers are drawn, or NULL. */
    int step;               /* The step whose part, gauge side and knife line are shown, or -1. */
} OcStyle;

/* A plain sans-serif style with nothing lit and no cuts. */
OcStyle oc_style(OcInk ink, double font_size);
