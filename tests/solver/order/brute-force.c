#include "solver/order/brute-force.h"

#include <math.h>

#define MOST_COPIES 6
#define SETS (1 << MOST_COPIES)
#define LONGEST_ROLL 60

typedef enum {
    UNCUT,
    ACROSS,
    DOWN,
} Heading;

typedef struct {
    int x, y, width, height;
    int set; /* Of copies, a bit each. */
    int rounds;
    Heading heading; /* Of the last cut. */
} Part;

typedef struct {
    const OcJob *job;
    const OcStock *stock;
    const OcPiece *copies[MOST_COPIES];
    int n_copies;
    GHashTable *known;
} Trial;

static int mm(OcLength length)
{
    return (int)(length / OC_MM);
}

static gboolean is_clean(const Trial *trial, int x, int y, int width, int height)
{
    for (guint i = 0; i < trial->stock->defects->len; i++) {
        const OcRect *defect = &g_array_index(trial->stock->defects, OcRect, i);
        if (x < mm(defect->x + defect->width) && x + width > mm(defect->x) &&
            y < mm(defect->y + defect->height) && y + height > mm(defect->y))
            return FALSE;
    }
    return TRUE;
}

static gboolean holds_box(const Trial *trial, Part part, int width, int height)
{
    for (int x = part.x; x + width <= part.x + part.width; x++)
        for (int y = part.y; y + height <= part.y + part.height; y++)
            if (is_clean(trial, x, y, width, height))
                return TRUE;
    return FALSE;
}

static gboolean holds_piece(const Trial *trial, Part part, const OcPiece *piece)
{
    OcTurns turns = oc_piece_turns_on(piece, trial->stock);
    int across = mm(piece->width + 2 * piece->bleed), along = mm(piece->height + 2 * piece->bleed);
    return ((turns & OC_TURNS_UPRIGHT) && holds_box(trial, part, across, along)) ||
           ((turns & OC_TURNS_SIDEWAYS) && holds_box(trial, part, along, across));
}

static gboolean holds(Trial *trial, Part part);

static gboolean holds_after_cut(Trial *trial, Part part, Heading heading)
{
    int stages = trial->job->cutting.stages, gutter = mm(trial->job->cutting.gutter);
    part.rounds += stages > 0 && heading != part.heading;
    part.heading = stages > 0 ? heading : UNCUT;
    int side = heading == ACROSS ? part.height : part.width;
    for (int at = 1; part.rounds <= stages && at + gutter < side; at++) {
        Part near = part, far = part;
        *(heading == ACROSS ? &near.height : &near.width) = at;
        *(heading == ACROSS ? &far.height : &far.width) = side - at - gutter;
        *(heading == ACROSS ? &far.y : &far.x) += at + gutter;
        for (near.set = (part.set - 1) & part.set; near.set; near.set = (near.set - 1) & part.set) {
            far.set = part.set ^ near.set;
            if (holds(trial, near) && holds(trial, far))
                return TRUE;
        }
    }
    return FALSE;
}

static gboolean holds(Trial *trial, Part part)
{
    int area = 0;
    for (int i = 0; i < trial->n_copies; i++)
        area += (part.set >> i & 1) * mm(trial->copies[i]->width) * mm(trial->copies[i]->height);
    if (area > part.width * part.height)
        return FALSE;
    if ((part.set & (part.set - 1)) == 0)
        return holds_piece(trial, part, trial->copies[g_bit_nth_lsf(part.set, -1)]);
    if (trial->stock->defects->len == 0)
        part.x = part.y = 0;
    guint key = part.x | part.y << 4 | part.width << 8 | part.height << 12 | part.set << 18 |
                part.rounds << 24 | part.heading << 27;
    gpointer answer;
    if (!g_hash_table_lookup_extended(trial->known, GUINT_TO_POINTER(key), NULL, &answer)) {
        answer = GINT_TO_POINTER(holds_after_cut(trial, part, ACROSS) ||
                                 holds_after_cut(trial, part, DOWN));
        g_hash_table_insert(trial->known, GUINT_TO_POINTER(key), answer);
    }
    return GPOINTER_TO_INT(answer);
}

static Trial start_trial(const OcJob *job, guint stock, GHashTable *known)
{
    Trial trial = {job, oc_job_stock(job, stock), .known = known};
    for (guint i = 0; i < job->pieces->len; i++) {
        for (int copy = 0; copy < oc_job_piece(job, i)->min; copy++) {
            g_assert_cmpint(trial.n_copies, <, MOST_COPIES);
            trial.copies[trial.n_copies++] = oc_job_piece(job, i);
        }
    }
    return trial;
}

static gboolean sheet_holds(Trial *trial, int height, int set)
{
    const OcTrim *trim = &trial->stock->trim;
    return holds(trial, (Part){mm(trim->left), mm(trim->top),
                               mm(trial->stock->width - trim->left - trim->right),
                               height - mm(trim->top + trim->bottom), set, 0, UNCUT});
}

/* Lowers the least cost of each set of copies by what one more sheet can do. */
static void add_sheet(Trial *trial, double *costs)
{
    for (int set = (1 << trial->n_copies) - 1; set > 0; set--)
        for (int own = set; own; own = (own - 1) & set)
            if (sheet_holds(trial, mm(trial->stock->height), own))
                costs[set] = fmin(costs[set], costs[set ^ own] + trial->stock->cost);
}

double brute_force_order(const OcJob *job)
{
    double costs[SETS] = {0};
    for (int set = 1; set < SETS; set++)
        costs[set] = INFINITY;
    int all = 0;
    for (guint s = 0; s < job->stock->len; s++) {
        g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
        Trial trial = start_trial(job, s, known);
        all = (1 << trial.n_copies) - 1;
        for (gint64 sheets = MIN(trial.stock->count, trial.n_copies); sheets > 0; sheets--)
            add_sheet(&trial, costs);
    }
    return costs[all];
}

double brute_force_roll(const OcJob *job)
{
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    Trial trial = start_trial(job, 0, known);
    for (int i = 0; i < trial.n_copies; i++)
        if (!sheet_holds(&trial, LONGEST_ROLL, 1 << i))
            return INFINITY;
    int length = 1;
    while (!sheet_holds(&trial, length, (1 << trial.n_copies) - 1))
        length++;
    return length;
}
