/* What a guillotine can do. */
#pragma once

#include "model/job.h"

/* A figure of 0 is unknown and sets no limit, so {0} is a machine that can make any cut. */
typedef struct OcCutter {
    OcLength cutting_width;
    OcLength table_depth;   /* The farthest gauge position. */
    OcLength nearest_gauge; /* The nearest one. */
    OcLength clamp_opening;
    OcLength precision; /* The display's step; 0 for 0.001 in or 0.01 mm, after the job's unit. */
} OcCutter;

/* How a number of sheets is shared out into stacks that go under the clamp. */
typedef struct {
    gint64 count;
    gint64 sheets;    /* In the highest. */
    gint64 capacity;  /* The most sheets that the clamp takes. */
    gboolean guessed; /* The paper's thickness or the clamp's opening is unknown. */
} OcLifts;

OcLifts oc_cutter_lifts(const OcCutter *cutter, const OcStock *stock, gint64 sheets);

/* How the machine's display shows a position. */
typedef struct {
    OcUnit unit;
    int decimals;
    OcLength step;
} OcDisplay;

/* A display that steps in millimetres reads in millimetres also when the job is in inches. */
OcDisplay oc_cutter_display(const OcCutter *cutter, OcUnit job_unit);

/* The nearest position that the display can show. */
OcLength oc_display_round(const OcDisplay *display, OcLength position);

/* That position with all its decimals and the locale's decimal sign, without the unit. */
char *oc_display_format(const OcDisplay *display, OcLength position);
