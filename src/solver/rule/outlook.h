/* What an empty space of each size could yield if no piece ever ran out. It only steers rules, so
 * unlike the engine's table it is small, rounded, and neither a layout nor a bound. */
#pragma once

#include "solver/sheet/instance.h"

#define OC_OUTLOOK_POINTS 256
#define OC_OUTLOOK_BUCKETS 2048

/* The lengths along one side for which values are kept. */
typedef struct {
    int count;
    int shift;                            /* From a length to its bucket. */
    gint64 points[OC_OUTLOOK_POINTS + 1]; /* Rising from 0, with a last one that nothing reaches. */
    guint8 below[OC_OUTLOOK_BUCKETS];     /* The last point at or before the bucket's start. */
} OcScale;

typedef struct {
    OcScale x, y;
    float values[]; /* A row for each point of y. */
} OcOutlook;

/* Free it with g_free(). Adds the ticks to work. */
OcOutlook *oc_outlook_new(const OcInstance *instance, guint64 *work);

/* The last point that is no longer than the length. */
static inline int oc_scale_floor(const OcScale *scale, gint64 length)
{
    int point = scale->below[length >> scale->shift];
    while (scale->points[point + 1] <= length)
        point++;
    return point;
}

static inline float oc_outlook_at(const OcOutlook *outlook, int column, int row)
{
    return outlook->values[row * outlook->x.count + column];
}

static inline float oc_outlook_value(const OcOutlook *outlook, OcExtent space)
{
    return oc_outlook_at(outlook, oc_scale_floor(&outlook->x, space.width),
                         oc_scale_floor(&outlook->y, space.height));
}
