#include "app/state/likeness.h"

#include <math.h>

#include "model/job-unit.h"

/* Amounts that were converted to another unit may differ in their last digits. */
static gboolean same_amount(double a, double b)
{
    return fabs(a - b) <= 1e-12 * fabs(a);
}

static gboolean same_rects(const GArray *a, const GArray *b)
{
    return a->len == b->len &&
           (a->len == 0 || memcmp(a->data, b->data, a->len * sizeof(OcRect)) == 0);
}

static gboolean same_stock(const OcStock *a, const OcStock *b, OcGoal goal)
{
    gboolean same_supply = a->count == b->count && a->has_cost == b->has_cost &&
                           (!a->has_cost || same_amount(a->cost, b->cost));
    return a->width == b->width && a->height == b->height && a->grain == b->grain &&
           memcmp(&a->trim, &b->trim, sizeof a->trim) == 0 && same_rects(a->defects, b->defects) &&
           (goal != OC_GOAL_ORDER || same_supply);
}

static gboolean same_shape(const OcPiece *a, const OcPiece *b)
{
    if (a->width != b->width || a->height != b->height || a->shape != b->shape)
        return FALSE;
    if (a->shape == OC_SHAPE_TRAPEZOID)
        return a->top == b->top && a->inset == b->inset && a->mirror == b->mirror;
    return same_rects(a->rects, b->rects);
}

static gboolean same_split(const OcSplit *a, const OcSplit *b)
{
    return a->allowed == b->allowed && a->max_parts == b->max_parts &&
           a->min_length == b->min_length && a->step == b->step;
}

static gboolean same_piece(const OcPiece *a, const OcPiece *b, OcGoal goal)
{
    gboolean same_value =
        a->has_value == b->has_value && (!a->has_value || same_amount(a->value, b->value));
    return same_shape(a, b) && a->min == b->min && (goal == OC_GOAL_ROLL || a->max == b->max) &&
           (goal != OC_GOAL_SHEET || same_value) && a->turns == b->turns && a->grain == b->grain &&
           g_strcmp0(a->align, b->align) == 0 && a->bleed == b->bleed &&
           same_split(&a->split, &b->split);
}

static gboolean same_cutting(const OcCutting *a, const OcCutting *b, OcGoal goal)
{
    return a->guillotine == b->guillotine && a->gutter == b->gutter && a->stages == b->stages &&
           (goal != OC_GOAL_SHEET || same_amount(a->simplicity, b->simplicity)) &&
           (goal != OC_GOAL_ORDER || same_amount(a->setup_cost, b->setup_cost));
}

static guint count_stock_in_use(const OcJob *job)
{
    return job->goal == OC_GOAL_ORDER ? job->stock->len : 1;
}

static gboolean same_in_one_unit(const OcJob *a, const OcJob *b)
{
    if (a->goal != b->goal || count_stock_in_use(a) != count_stock_in_use(b) ||
        a->pieces->len != b->pieces->len || !same_cutting(&a->cutting, &b->cutting, a->goal))
        return FALSE;
    for (guint i = 0; i < count_stock_in_use(a); i++)
        if (!same_stock(oc_job_stock(a, i), oc_job_stock(b, i), a->goal))
            return FALSE;
    for (guint i = 0; i < a->pieces->len; i++)
        if (!same_piece(oc_job_piece(a, i), oc_job_piece(b, i), a->goal))
            return FALSE;
    return TRUE;
}

gboolean oc_jobs_ask_the_same(const OcJob *a, const OcJob *b)
{
    if (a->unit == b->unit)
        return same_in_one_unit(a, b);
    g_autoptr(OcJob) converted = oc_job_copy(a);
    oc_job_set_unit(converted, b->unit);
    return same_in_one_unit(converted, b);
}

OcPlan *oc_plan_for_job(const OcPlan *plan, const OcJob *job)
{
    OcPlan *moved =
        plan->job->unit == job->unit ? oc_plan_copy(plan) : oc_plan_in_unit(plan, job->unit);
    oc_job_unref(moved->job);
    moved->job = oc_job_ref(job);
    return moved;
}

static gboolean same_layout(const OcLayout *a, const OcLayout *b)
{
    return a->repeat == b->repeat && a->cuts->len == b->cuts->len && oc_layouts_lie_alike(a, b);
}

static gboolean same_layouts(const OcPlan *a, const OcPlan *b)
{
    if (a->layouts->len != b->layouts->len)
        return FALSE;
    for (guint i = 0; i < a->layouts->len; i++)
        if (!same_layout(oc_plan_layout(a, i), oc_plan_layout(b, i)))
            return FALSE;
    return TRUE;
}

int oc_plans_find_alike(const GPtrArray *plans, const OcPlan *plan)
{
    for (guint i = 0; i < plans->len; i++)
        if (same_layouts(plans->pdata[i], plan))
            return (int)i;
    return -1;
}
