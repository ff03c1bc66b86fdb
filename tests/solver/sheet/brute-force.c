#include "solver/sheet/brute-force.h"

typedef struct {
    int copies[BRUTE_MOST_PIECES];
} Mix;

typedef struct {
    int near[2], far[2];
    int heading; /* 0 before any cut, else 1 more than the last cut's axis. */
    int round;
} Part;

typedef struct {
    const OcJob *job;
    GHashTable *known;
} Search;

static int mm(OcLength length)
{
    return (int)(length / OC_MM);
}

static gboolean has_no_fewer(const Mix *a, const Mix *b)
{
    for (int i = 0; i < BRUTE_MOST_PIECES; i++)
        if (a->copies[i] < b->copies[i])
            return FALSE;
    return TRUE;
}

/* Pieces can always be left out, so only the fullest mixes are kept. */
static void add_mix(GArray *mixes, Mix mix)
{
    for (guint i = 0; i < mixes->len; i++)
        if (has_no_fewer(&g_array_index(mixes, Mix, i), &mix))
            return;
    for (guint i = mixes->len; i-- > 0;)
        if (has_no_fewer(&mix, &g_array_index(mixes, Mix, i)))
            g_array_remove_index_fast(mixes, i);
    g_array_append_val(mixes, mix);
}

static gboolean fits_somewhere(const OcStock *stock, const Part *part, int width, int height)
{
    for (int x = part->near[0]; x + width <= part->far[0]; x++) {
        for (int y = part->near[1]; y + height <= part->far[1]; y++) {
            gboolean clear = TRUE;
            for (guint i = 0; i < stock->defects->len; i++) {
                const OcRect *defect = &g_array_index(stock->defects, OcRect, i);
                clear &= x >= mm(defect->x + defect->width) || x + width <= mm(defect->x) ||
                         y >= mm(defect->y + defect->height) || y + height <= mm(defect->y);
            }
            if (clear)
                return TRUE;
        }
    }
    return FALSE;
}

static void add_single_pieces(const OcJob *job, const Part *part, GArray *mixes)
{
    const OcStock *stock = oc_job_stock(job, 0);
    for (guint i = 0; i < job->pieces->len; i++) {
        const OcPiece *piece = oc_job_piece(job, i);
        OcTurns turns = oc_piece_turns_on(piece, stock);
        int width = mm(piece->width + 2 * piece->bleed),
            height = mm(piece->height + 2 * piece->bleed);
        Mix mix = {{0}};
        mix.copies[i] =
            ((turns & OC_TURNS_UPRIGHT) && fits_somewhere(stock, part, width, height)) ||
            ((turns & OC_TURNS_SIDEWAYS) && fits_somewhere(stock, part, height, width));
        add_mix(mixes, mix);
    }
}

static const GArray *mixes_of(Search *search, Part part);

static void add_cut(Search *search, const Part *part, int axis, int at, GArray *mixes)
{
    Part first = *part;
    first.heading = axis + 1;
    first.round += part->heading != first.heading;
    int stages = search->job->cutting.stages;
    if (stages && first.round > stages)
        return;
    if (!stages)
        first.heading = first.round = 0;
    Part second = first;
    first.far[axis] = at;
    second.near[axis] = at + mm(search->job->cutting.gutter);
    if (second.near[axis] >= second.far[axis])
        return;
    const GArray *firsts = mixes_of(search, first), *seconds = mixes_of(search, second);
    for (guint a = 0; a < firsts->len; a++) {
        for (guint b = 0; b < seconds->len; b++) {
            Mix mix = g_array_index(firsts, Mix, a);
            for (int i = 0; i < BRUTE_MOST_PIECES; i++)
                mix.copies[i] += g_array_index(seconds, Mix, b).copies[i];
            add_mix(mixes, mix);
        }
    }
}

static const GArray *mixes_of(Search *search, Part part)
{
    gpointer key = GINT_TO_POINTER(part.near[0] | part.near[1] << 4 | part.far[0] << 8 |
                                   part.far[1] << 12 | part.heading << 16 | part.round << 18);
    GArray *mixes = g_hash_table_lookup(search->known, key);
    if (mixes)
        return mixes;
    mixes = g_array_new(FALSE, FALSE, sizeof(Mix));
    add_single_pieces(search->job, &part, mixes);
    for (int axis = 0; axis < 2; axis++)
        for (int at = part.near[axis] + 1; at < part.far[axis]; at++)
            add_cut(search, &part, axis, at, mixes);
    g_hash_table_insert(search->known, key, mixes);
    return mixes;
}

BruteAnswer brute_force(const OcJob *job)
{
    g_autoptr(GHashTable) known =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    const OcStock *stock = oc_job_stock(job, 0);
    Part sheet = {
        .near = {mm(stock->trim.left), mm(stock->trim.top)},
        .far = {mm(stock->width - stock->trim.right), mm(stock->height - stock->trim.bottom)}};
    const GArray *mixes = mixes_of(&(Search){job, known}, sheet);
    BruteAnswer answer = {-1, G_MAXINT};
    for (guint m = 0; m < mixes->len; m++) {
        double value = 0;
        int shortfall = 0;
        for (guint i = 0; i < job->pieces->len; i++) {
            const OcPiece *piece = oc_job_piece(job, i);
            gint64 copies = MIN(g_array_index(mixes, Mix, m).copies[i], piece->max);
            value += (double)copies * oc_piece_worth(piece, job->unit);
            shortfall += (int)MAX(piece->min - copies, 0);
        }
        answer.value = shortfall ? answer.value : MAX(answer.value, value);
        answer.shortfall = MIN(answer.shortfall, shortfall);
    }
    return answer;
}
