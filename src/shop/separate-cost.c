#include "shop/separate-cost.h"

/* Some columns of upright cells, and the rest of the width in turned ones. */
static gint64 best_side_by_side(OcLength width, OcLength height, OcLength a, OcLength b)
{
    gint64 best = 0;
    for (gint64 columns = 0; columns * a <= width; columns++)
        best = MAX(best, columns * (height / b) + (width - columns * a) / b * (height / a));
    return best;
}

gint64 oc_two_block_outs(const OcPiece *piece, const OcStock *stock, OcLength gutter)
{
    OcLength width = stock->width - stock->trim.left - stock->trim.right + gutter;
    OcLength height = stock->height - stock->trim.top - stock->trim.bottom + gutter;
    OcLength a = piece->width + 2 * piece->bleed + gutter;
    OcLength b = piece->height + 2 * piece->bleed + gutter;
    OcTurns turns = oc_piece_turns_on(piece, stock);
    gint64 upright = turns & OC_TURNS_UPRIGHT ? (width / a) * (height / b) : 0;
    gint64 sideways = turns & OC_TURNS_SIDEWAYS ? (width / b) * (height / a) : 0;
    if (upright == 0 || sideways == 0)
        return upright + sideways;
    return MAX(best_side_by_side(width, height, a, b), best_side_by_side(height, width, b, a));
}

/* Takes the cheapest paper of which enough is left for the whole quantity. */
static gboolean add_piece(const OcJob *job, const OcPiece *piece, gint64 *left, double *total)
{
    gint64 *chosen = NULL, taken = 0;
    double least = 0;
    for (guint i = 0; i < job->stock->len; i++) {
        const OcStock *stock = oc_job_stock(job, i);
        gint64 outs =
            stock->defects->len ? 0 : oc_two_block_outs(piece, stock, job->cutting.gutter);
        if (outs == 0)
            continue;
        gint64 sheets = (piece->min + outs - 1) / outs;
        double cost = (double)sheets * oc_stock_price(stock, job->unit);
        if (sheets <= left[i] && (!chosen || cost < least)) {
            chosen = &left[i];
            taken = sheets;
            least = cost;
        }
    }
    if (!chosen)
        return FALSE;
    *chosen -= taken;
    *total += least;
    return TRUE;
}

gboolean oc_separate_cost(const OcJob *job, double *cost)
{
    g_autofree gint64 *left = g_new(gint64, job->stock->len);
    for (guint i = 0; i < job->stock->len; i++)
        left[i] = oc_job_stock(job, i)->count;
    *cost = 0;
    for (guint i = 0; i < job->pieces->len; i++) {
        const OcPiece *piece = oc_job_piece(job, i);
        if (piece->min > 0 &&
            (piece->shape != OC_SHAPE_RECTANGLE || !add_piece(job, piece, left, cost)))
            return FALSE;
    }
    return TRUE;
}
