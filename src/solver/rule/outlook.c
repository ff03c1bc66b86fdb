/* The recurrence of Gilmore and Gomory (1966) over sums of the tiles' lengths, of which only the
 * least in each stretch of the side is kept when there are too many. */
#include "solver/rule/outlook.h"

static gint64 length_of(const OcTile *tile, OcAxisName axis)
{
    return axis == OC_ALONG_X ? tile->width : tile->height;
}

/* Keeps the least length in its stretch. */
static void note_length(gint64 *least, gint64 stretch, gint64 length)
{
    gint64 *slot = &least[(length + stretch - 1) / stretch];
    *slot = *slot ? MIN(*slot, length) : length;
}

/* FALSE when there are too many points for stretches of this length. */
static gboolean find_points(OcScale *scale, const OcInstance *instance, OcAxisName axis,
                            gint64 side, gint64 stretch)
{
    gint64 n_slots = (side + stretch - 1) / stretch + 1, steps[OC_OUTLOOK_POINTS];
    g_autofree gint64 *least = g_new0(gint64, n_slots);
    for (int t = 0; t < instance->n_tiles; t++) {
        if (instance->tile_most[t] > 0)
            note_length(least, stretch, length_of(&instance->tiles[t], axis));
    }
    int n_steps = 0;
    for (gint64 slot = 1; slot < n_slots && n_steps < OC_OUTLOOK_POINTS; slot++) {
        if (least[slot])
            steps[n_steps++] = least[slot];
    }

    scale->count = 1;
    for (gint64 slot = 1; slot < n_slots; slot++) {
        if (!least[slot])
            continue;
        if (scale->count == OC_OUTLOOK_POINTS)
            return FALSE;
        gint64 point = scale->points[scale->count++] = least[slot];
        for (int i = 0; i < n_steps; i++) {
            /* The multiple of a tiny length that reaches the next stretch. */
            gint64 next = point + ((slot * stretch - point) / steps[i] + 1) * steps[i];
            if (next <= side)
                note_length(least, stretch, next);
        }
    }
    return TRUE;
}

static void make_scale(OcScale *scale, const OcInstance *instance, OcAxisName axis, gint64 side)
{
    scale->points[0] = 0;
    if (!find_points(scale, instance, axis, side, side / (4 * OC_OUTLOOK_BUCKETS) + 1))
        find_points(scale, instance, axis, side, side / (OC_OUTLOOK_POINTS - 1) + 1);
    scale->points[scale->count] = G_MAXINT64;
    for (scale->shift = 0; side >> scale->shift >= OC_OUTLOOK_BUCKETS;)
        scale->shift++;
    for (gint64 bucket = 0, point = 0; bucket <= side >> scale->shift; bucket++) {
        while (scale->points[point + 1] <= bucket << scale->shift)
            point++;
        scale->below[bucket] = (guint8)point;
    }
}

static int ceiling_point(const OcScale *scale, gint64 length)
{
    int point = oc_scale_floor(scale, length);
    return MIN(point + (scale->points[point] < length), scale->count - 1);
}

/* Each tile starts with its own grid in every cell, which rounding would lose for small tiles. */
static void lay_grids(OcOutlook *outlook, const OcInstance *instance, int tile)
{
    float across[OC_OUTLOOK_POINTS];
    for (int i = 0; i < outlook->x.count; i++) {
        gint64 columns = outlook->x.points[i] / instance->tiles[tile].width;
        across[i] = (float)columns * (float)instance->tile_values[tile];
    }
    for (int j = 0; j < outlook->y.count; j++) {
        gint64 rows = outlook->y.points[j] / instance->tiles[tile].height;
        float *row = &outlook->values[j * outlook->x.count];
        for (int i = 0; i < outlook->x.count; i++)
            row[i] = MAX(row[i], across[i] * (float)rows);
    }
}

static void lay_tiles(OcOutlook *outlook, const OcInstance *instance, guint64 *work)
{
    int grids_left = 32;
    for (int t = 0; t < instance->n_tiles; t++) {
        if (instance->tile_most[t] == 0)
            continue;
        if (instance->tile_most[t] >= OC_OUTLOOK_POINTS && grids_left-- > 0) {
            lay_grids(outlook, instance, t);
            *work += outlook->x.count * outlook->y.count / 2;
        }
        int row = ceiling_point(&outlook->y, instance->tiles[t].height);
        int column = ceiling_point(&outlook->x, instance->tiles[t].width);
        float *value = &outlook->values[row * outlook->x.count + column];
        *value = MAX(*value, (float)instance->tile_values[t]);
    }
}

static void take_better_sums(float *restrict row, const float *a, const float *b, int count)
{
    for (int i = 0; i < count; i++)
        row[i] = MAX(row[i], a[i] + b[i]);
}

/* Only a cell that no narrower one matches need be joined to others. */
static void join_along_row(float *row, const OcScale *x, const guint8 *rests, guint64 *work)
{
    float joined[OC_OUTLOOK_POINTS] = {0};
    int firsts[OC_OUTLOOK_POINTS], n_firsts = 0;
    for (int i = 1; i < x->count; i++) {
        joined[i] = row[i - 1];
        for (int f = 0; f < n_firsts; f++)
            joined[i] = MAX(joined[i], row[firsts[f]] + row[rests[i * x->count + firsts[f]]]);
        if (row[i] > joined[i] && 2 * x->points[i] <= x->points[x->count - 1])
            firsts[n_firsts++] = i;
        row[i] = MAX(row[i], joined[i]);
        *work += n_firsts;
    }
}

OcOutlook *oc_outlook_new(const OcInstance *instance, guint64 *work)
{
    OcScale x, y;
    make_scale(&x, instance, OC_ALONG_X, instance->sheet.width);
    make_scale(&y, instance, OC_ALONG_Y, instance->sheet.height);
    OcOutlook *outlook = g_malloc0(sizeof(OcOutlook) + sizeof(float) * x.count * y.count);
    outlook->x = x;
    outlook->y = y;
    lay_tiles(outlook, instance, work);

    g_autofree guint8 *rests = g_new0(guint8, x.count * x.count);
    for (int i = 0; i < x.count; i++) {
        for (int k = 0; k <= i; k++)
            rests[i * x.count + k] = (guint8)oc_scale_floor(&x, x.points[i] - x.points[k]);
    }
    float *values = outlook->values;
    for (int j = 1; j < y.count; j++) {
        for (int k = 0; 2 * y.points[k] <= y.points[j]; k++) {
            int rest = MIN(oc_scale_floor(&y, y.points[j] - y.points[k]), j - 1);
            take_better_sums(&values[j * x.count], &values[k * x.count], &values[rest * x.count],
                             x.count);
            *work += x.count / 6 + 4;
        }
        join_along_row(&values[j * x.count], &x, rests, work);
    }
    return outlook;
}
