#include "shop/order-sheet.h"

#include <math.h>

#include "shop/separate-cost.h"

/* In binary, 7 % of 100 is a hair above 7, which must not cost a sheet. */
#define HAIR 1e-12

static gint64 spoilage_for(const OcSpoilage *spoilage, gint64 sheets)
{
    if (sheets == 0)
        return 0;
    return spoilage->flat + (gint64)ceil((double)sheets * spoilage->percent / 100 * (1 - HAIR));
}

static void count_stock(OcOrderSheet *sheet)
{
    const OcPlan *plan = sheet->plan;
    const OcJob *job = plan->job;
    for (guint i = 0; i < plan->layouts->len; i++)
        sheet->stock[oc_plan_layout(plan, i)->stock].cut += oc_plan_layout(plan, i)->repeat;
    sheet->priced = TRUE;
    for (guint i = 0; i < job->stock->len; i++) {
        OcStockLine *line = &sheet->stock[i];
        line->spoilage = spoilage_for(&job->spoilage, line->cut);
        line->pull = line->cut + line->spoilage;
        line->cost = (double)line->pull * oc_stock_price(oc_job_stock(job, i), job->unit);
        sheet->total.cut += line->cut;
        sheet->total.spoilage += line->spoilage;
        sheet->total.pull += line->pull;
        sheet->total.cost += line->cost;
        sheet->priced = sheet->priced && oc_job_stock(job, i)->has_cost;
    }
}

static double placed_area(const OcJob *job, const OcPlacement *at)
{
    const OcPiece *piece = oc_job_piece(job, at->piece);
    return piece->shape == OC_SHAPE_RECTANGLE ? (double)at->box.width * (double)at->box.height
                                              : (double)oc_piece_area(piece);
}

static void share_cost(OcOrderSheet *sheet, const OcLayout *layout)
{
    const OcJob *job = sheet->plan->job;
    const OcStockLine *stock = &sheet->stock[layout->stock];
    const OcPlacement *placements = (const OcPlacement *)layout->placements->data;
    double cost = stock->cost * (double)layout->repeat / (double)stock->cut, area = 0;
    for (guint i = 0; i < layout->placements->len; i++)
        area += placed_area(job, &placements[i]);
    for (guint i = 0; i < layout->placements->len; i++)
        sheet->pieces[placements[i].piece].cost += cost * placed_area(job, &placements[i]) / area;
}

static void compare_with_separate(OcOrderSheet *sheet)
{
    const OcJob *job = sheet->plan->job;
    sheet->has_separate = job->goal == OC_GOAL_ORDER && sheet->total.cut > 0 &&
                          oc_separate_cost(job, &sheet->separate_cost);
    if (!sheet->has_separate)
        return;
    sheet->saving = sheet->separate_cost - oc_plan_compute_objective(sheet->plan);
    if (fabs(sheet->saving) <= HAIR * sheet->separate_cost)
        sheet->saving = 0;
}

OcOrderSheet *oc_order_sheet_new(const OcPlan *plan)
{
    const OcJob *job = plan->job;
    OcOrderSheet *sheet = g_new(OcOrderSheet, 1);
    *sheet = (OcOrderSheet){.plan = oc_plan_ref(plan),
                            .stock = g_new0(OcStockLine, job->stock->len),
                            .pieces = g_new0(OcPieceLine, job->pieces->len),
                            .yield = oc_plan_yield(plan)};
    count_stock(sheet);
    g_autofree gint64 *counts = oc_plan_count_pieces(plan);
    for (guint i = 0; i < job->pieces->len; i++) {
        gint64 asked = oc_job_piece(job, i)->min;
        sheet->pieces[i] = (OcPieceLine){asked, counts[i], MAX(counts[i] - asked, 0), 0};
    }
    for (guint i = 0; i < plan->layouts->len; i++)
        share_cost(sheet, oc_plan_layout(plan, i));
    compare_with_separate(sheet);
    return sheet;
}

void oc_order_sheet_free(OcOrderSheet *sheet)
{
    oc_plan_unref(sheet->plan);
    g_free(sheet->stock);
    g_free(sheet->pieces);
    g_free(sheet);
}
