/* Exact lengths. One tick is 1/9,144,000 in, which divides 1/64 in, 1/3 in, 0.001 in, 0.001 mm and
 * the point, so sizes typed in any unit add up with no rounding. */
#pragma once

#include <glib.h>

typedef gint64 OcLength;

/* The product of two lengths does not fit in 64 bits. */
__extension__ typedef __int128 OcArea;

#define OC_INCH ((OcLength)9144000)
#define OC_MM ((OcLength)360000)
#define OC_CM ((OcLength)3600000)
#define OC_POINT ((OcLength)127000)

typedef enum {
    OC_UNIT_IN,
    OC_UNIT_MM,
    OC_UNIT_CM,
    OC_UNIT_PT,
} OcUnit;

/* The origin is the sheet's top-left corner; x runs right and y down. */
typedef struct {
    OcLength x, y;
} OcPoint;

typedef struct {
    OcLength x, y, width, height;
} OcRect;

static inline OcLength oc_unit_ticks(OcUnit unit)
{
    static const OcLength ticks[] = {OC_INCH, OC_MM, OC_CM, OC_POINT};
    return ticks[unit];
}

static inline double oc_length_in_unit(OcLength length, OcUnit unit)
{
    return (double)length / (double)oc_unit_ticks(unit);
}

static inline double oc_area_in_unit(OcArea area, OcUnit unit)
{
    return (double)area / (double)(oc_unit_ticks(unit) * oc_unit_ticks(unit));
}
