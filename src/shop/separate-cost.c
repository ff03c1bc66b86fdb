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

typedef struct {
    gint64 outs, left;
    double price;
} Paper;

/* The paper that gives a piece most cheaply, and the cheapest for just so many of them. */
static void find_cheapest(Paper *papers, guint count, gint64 wanted, Paper **each, Paper **all)
{
    *each = *all = NULL;
    double least = 0;
    for (Paper *paper = papers; paper < papers + count; paper++) {
        if (paper->outs == 0 || paper->left == 0)
            continue;
        if (!*each || paper->price / (double)paper->outs < (*each)->price / (double)(*each)->outs)
            *each = paper;
        gint64 sheets = (wanted - 1) / paper->outs + 1;
        if (sheets <= paper->left && (!*all || (double)sheets * paper->price < least)) {
            *all = paper;
            least = (double)sheets * paper->price;
        }
    }
}

/* Uses up the best paper while it is short, and takes the rest from one that has enough. */
static gboolean add_piece(Paper *papers, guint count, gint64 wanted, double *total)
{
    while (wanted > 0) {
        Paper *each, *all;
        find_cheapest(papers, count, wanted, &each, &all);
        if (!each)
            return FALSE;
        Paper *chosen = each->left <= (wanted - 1) / each->outs || !all ? each : all;
        gint64 sheets = MIN(chosen->left, (wanted - 1) / chosen->outs + 1);
        chosen->left -= sheets;
        wanted -= sheets * chosen->outs;
        *total += (double)sheets * chosen->price;
    }
    return TRUE;
}

gboolean oc_separate_cost(const OcJob *job, double *cost)
{
    guint count = job->stock->len;
    g_autofree Paper *papers = g_new(Paper, count);
    for (guint s = 0; s < count; s++) {
        const OcStock *stock = oc_job_stock(job, s);
        papers[s] =
            (Paper){0, stock->defects->len ? 0 : stock->count, oc_stock_price(stock, job->unit)};
    }
    *cost = 0;
    for (guint i = 0; i < job->pieces->len; i++) {
        const OcPiece *piece = oc_job_piece(job, i);
        if (piece->min == 0)
            continue;
        for (guint s = 0; s < count; s++)
            papers[s].outs = oc_two_block_outs(piece, oc_job_stock(job, s), job->cutting.gutter);
        if (piece->shape != OC_SHAPE_RECTANGLE || !add_piece(papers, count, piece->min, cost))
            return FALSE;
    }
    return TRUE;
}
