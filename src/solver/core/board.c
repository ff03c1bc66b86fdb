#include "solver/core/board.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

#include "check/check.h"
#include "solver/cuts/cuts.h"

/* Objectives are sums of doubles, so two that agree this closely are one figure. */
#define SAME_FIGURE 1e-11

typedef struct {
    double merit; /* The objective with set-up costs, signed so that more is better. */
    guint layouts;
    guint placements;
    OcEffort effort;
} Standing;

struct OcBoard {
    pthread_mutex_t lock; /* Not a GMutex, which ThreadSanitizer cannot see. */
    OcJob *job;
    OcPlan *plan;
    Standing standing;
    double top_merit; /* Of any plan seen, which an easier one may have replaced. */
    double bound;
    GArray *notes, *reasons;
    gboolean infeasible;
    GArray *profile;
    double earlier_seconds;
    gint64 opened_at;
    OcProgressFunc progress;
    gpointer user_data;
};

static gboolean same_figure(double a, double b)
{
    return fabs(a - b) <= SAME_FIGURE * MAX(fabs(a), fabs(b));
}

static gboolean maximises(const OcJob *job)
{
    return job->goal == OC_GOAL_SHEET;
}

/* Holds before any search: no sheet is worth more than when it is covered with the richest piece,
 * and nothing costs less than nothing. */
static double first_bound(const OcJob *job)
{
    if (!maximises(job))
        return 0;
    const OcStock *stock = oc_job_stock(job, 0);
    double area = (double)stock->width * (double)stock->height, bound = 0;
    for (guint i = 0; i < job->pieces->len; i++) {
        const OcPiece *piece = oc_job_piece(job, i);
        double copies = area / (double)oc_piece_area(piece);
        bound = MAX(bound, copies * oc_piece_worth(piece, job->unit));
    }
    return bound;
}

OcBoard *oc_board_new(const OcJob *job)
{
    OcBoard *board = g_new0(OcBoard, 1);
    pthread_mutex_init(&board->lock, NULL);
    board->job = oc_job_ref(job);
    board->plan = oc_plan_new(job);
    board->plan->bound = board->bound = first_bound(job);
    board->top_merit = -INFINITY;
    board->notes = g_array_new(FALSE, FALSE, sizeof(OcReason));
    board->reasons = g_array_new(FALSE, FALSE, sizeof(OcReason));
    board->profile = g_array_new(FALSE, FALSE, sizeof(OcPhaseTime));
    return board;
}

void oc_board_free(OcBoard *board)
{
    pthread_mutex_destroy(&board->lock);
    oc_job_unref(board->job);
    oc_plan_unref(board->plan);
    g_array_unref(board->notes);
    g_array_unref(board->reasons);
    g_array_unref(board->profile);
    g_free(board);
}

static double seconds_so_far(const OcBoard *board)
{
    gint64 open_for = board->opened_at ? g_get_monotonic_time() - board->opened_at : 0;
    return board->earlier_seconds + (double)open_for / G_USEC_PER_SEC;
}

/* Shared plans never change, so each change makes a new plan round the given layouts. */
static void publish(OcBoard *board, GPtrArray *layouts, double objective)
{
    OcPlan *plan = oc_plan_new(board->job);
    g_ptr_array_unref(plan->layouts);
    plan->layouts = g_ptr_array_ref(layouts);
    plan->objective = objective;
    plan->bound = board->bound;
    plan->seconds = seconds_so_far(board);
    if (layouts->len == 0 && board->top_merit == -INFINITY) {
        plan->status = board->infeasible ? OC_STATUS_INFEASIBLE : OC_STATUS_UNKNOWN;
        g_array_append_vals(plan->reasons, board->reasons->data, board->reasons->len);
    } else if (same_figure(objective, board->bound)) {
        plan->status = OC_STATUS_OPTIMAL;
        plan->bound = objective;
    } else {
        plan->status = OC_STATUS_FEASIBLE;
        g_warn_if_fail(maximises(board->job) == (board->bound > objective));
    }
    g_array_append_vals(plan->reasons, board->notes->data, board->notes->len);
    oc_plan_unref(board->plan);
    board->plan = plan;
    if (board->progress)
        board->progress(plan, board->user_data);
}

static void republish(OcBoard *board)
{
    publish(board, board->plan->layouts, board->plan->objective);
}

void oc_board_open(OcBoard *board, OcProgressFunc progress, gpointer user_data)
{
    pthread_mutex_lock(&board->lock);
    board->progress = progress;
    board->user_data = user_data;
    board->opened_at = g_get_monotonic_time();
    pthread_mutex_unlock(&board->lock);
}

void oc_board_close(OcBoard *board)
{
    pthread_mutex_lock(&board->lock);
    board->progress = NULL;
    board->earlier_seconds = seconds_so_far(board);
    board->opened_at = 0;
    republish(board);
    pthread_mutex_unlock(&board->lock);
}

static double merit_of(const OcPlan *plan)
{
    if (maximises(plan->job))
        return plan->objective;
    gboolean has_setups = plan->job->goal == OC_GOAL_ORDER;
    return -plan->objective - (has_setups ? plan->job->cutting.setup_cost * plan->layouts->len : 0);
}

static Standing standing_of(const OcPlan *plan)
{
    Standing standing = {.merit = merit_of(plan), .layouts = plan->layouts->len};
    for (guint i = 0; i < plan->layouts->len; i++) {
        const OcLayout *layout = oc_plan_layout(plan, i);
        standing.placements += layout->placements->len;
        if (!plan->job->cutting.guillotine)
            continue;
        OcEffort effort = oc_layout_effort(layout, plan->job);
        standing.effort.strokes += effort.strokes;
        standing.effort.rounds += effort.rounds;
        standing.effort.offcut = MAX(standing.effort.offcut, effort.offcut);
    }
    return standing;
}

static gboolean is_easier(const Standing *a, const Standing *b, const OcJob *job)
{
    if (a->layouts != b->layouts)
        return a->layouts < b->layouts;
    if (!job->cutting.guillotine) /* Among equals, fewer parts means fewer seams. */
        return a->placements < b->placements;
    /* An order's last sheet should leave one piece that goes back on the shelf. */
    if (job->goal == OC_GOAL_ORDER && a->effort.offcut != b->effort.offcut)
        return a->effort.offcut > b->effort.offcut;
    guint work_a = a->effort.strokes + a->effort.rounds;
    guint work_b = b->effort.strokes + b->effort.rounds;
    if (work_a != work_b)
        return work_a < work_b;
    if (!same_figure(a->merit, b->merit))
        return a->merit > b->merit;
    return a->effort.offcut > b->effort.offcut;
}

/* Whether a plan of this merit is close enough to the best for ease of cutting to decide. */
static gboolean is_in_the_running(const OcBoard *board, double merit)
{
    const OcJob *job = board->job;
    double given_up = maximises(job) && job->cutting.guillotine ? job->cutting.simplicity / 100 : 0;
    double least = board->top_merit * (1 - given_up);
    return board->top_merit == -INFINITY || merit >= least || same_figure(merit, least);
}

static gboolean complete_and_check(OcPlan *plan, GError **error)
{
    for (guint i = 0; i < plan->layouts->len && plan->job->cutting.guillotine; i++) {
        OcLayout *layout = oc_plan_layout(plan, i);
        /* Where no cuts can be planned, the verifier names the fault. */
        if (layout->cuts->len == 0)
            oc_layout_plan_cuts(layout, plan->job);
    }
    return oc_check_plan(plan, error);
}

static OcPlan *plan_of(const OcBoard *board, GPtrArray *layouts)
{
    OcPlan *plan = oc_plan_new(board->job);
    g_ptr_array_unref(plan->layouts);
    plan->layouts = layouts;
    plan->status = OC_STATUS_FEASIBLE;
    plan->bound = plan->objective = oc_plan_compute_objective(plan);
    return plan;
}

static gboolean keep_if_better(OcBoard *board, const OcPlan *plan)
{
    Standing standing = standing_of(plan);
    pthread_mutex_lock(&board->lock);
    gboolean first = board->top_merit == -INFINITY;
    board->top_merit = MAX(board->top_merit, standing.merit);
    gboolean better = first || !is_in_the_running(board, board->standing.merit) ||
                      (is_in_the_running(board, standing.merit) &&
                       is_easier(&standing, &board->standing, board->job));
    if (better) {
        board->standing = standing;
        publish(board, plan->layouts, plan->objective);
    }
    pthread_mutex_unlock(&board->lock);
    return better;
}

gboolean oc_board_post(OcBoard *board, GPtrArray *layouts)
{
    g_autoptr(OcPlan) plan = plan_of(board, layouts);
    pthread_mutex_lock(&board->lock);
    gboolean worth_checking = is_in_the_running(board, merit_of(plan));
    pthread_mutex_unlock(&board->lock);
    if (!worth_checking)
        return FALSE;

    g_autoptr(GError) error = NULL;
    if (!complete_and_check(plan, &error)) {
        g_critical("An engine made an invalid plan, which was dropped: %s", error->message);
        return FALSE;
    }
    return keep_if_better(board, plan);
}

gboolean oc_board_post_layout(OcBoard *board, OcLayout *layout)
{
    GPtrArray *layouts = g_ptr_array_new_with_free_func((GDestroyNotify)oc_layout_free);
    g_ptr_array_add(layouts, layout);
    return oc_board_post(board, layouts);
}

static gboolean indices_fit(const OcPlan *plan, const OcJob *job)
{
    for (guint i = 0; i < plan->layouts->len; i++) {
        const OcLayout *layout = oc_plan_layout(plan, i);
        if (layout->stock >= job->stock->len)
            return FALSE;
        for (guint p = 0; p < layout->placements->len; p++)
            if (g_array_index(layout->placements, OcPlacement, p).piece >= job->pieces->len)
                return FALSE;
    }
    return TRUE;
}

gboolean oc_board_offer(OcBoard *board, const OcPlan *offered)
{
    if (offered->layouts->len == 0 || !indices_fit(offered, board->job))
        return FALSE;
    g_autoptr(OcPlan) copy = oc_plan_copy(offered);
    g_autoptr(OcPlan) plan = plan_of(board, g_ptr_array_ref(copy->layouts));
    if (!oc_check_plan(plan, NULL))
        return FALSE;
    keep_if_better(board, plan);
    return TRUE;
}

void oc_board_post_bound(OcBoard *board, double bound)
{
    pthread_mutex_lock(&board->lock);
    if (maximises(board->job) ? bound < board->bound : bound > board->bound) {
        board->bound = bound;
        republish(board);
    }
    pthread_mutex_unlock(&board->lock);
}

static void replace_reasons(OcBoard *board, GArray *list, const OcReason *reasons, guint count,
                            gboolean infeasible)
{
    pthread_mutex_lock(&board->lock);
    board->infeasible |= infeasible;
    g_warn_if_fail(!infeasible || board->top_merit == -INFINITY);
    g_array_set_size(list, 0);
    g_array_append_vals(list, reasons, count);
    republish(board);
    pthread_mutex_unlock(&board->lock);
}

void oc_board_post_infeasible(OcBoard *board, const OcReason *reasons, guint n_reasons)
{
    replace_reasons(board, board->reasons, reasons, n_reasons, TRUE);
}

void oc_board_post_reasons(OcBoard *board, const OcReason *reasons, guint n_reasons)
{
    replace_reasons(board, board->reasons, reasons, n_reasons, FALSE);
}

void oc_board_post_notes(OcBoard *board, const OcReason *notes, guint n_notes)
{
    replace_reasons(board, board->notes, notes, n_notes, FALSE);
}

OcPlan *oc_board_plan(OcBoard *board)
{
    pthread_mutex_lock(&board->lock);
    OcPlan *plan = oc_plan_ref(board->plan);
    pthread_mutex_unlock(&board->lock);
    return plan;
}

void oc_board_add_time(OcBoard *board, const char *phase, gint64 microseconds)
{
    pthread_mutex_lock(&board->lock);
    guint i = 0;
    while (i < board->profile->len &&
           strcmp(g_array_index(board->profile, OcPhaseTime, i).name, phase) != 0)
        i++;
    if (i == board->profile->len)
        g_array_append_vals(board->profile, &(OcPhaseTime){phase, 0}, 1);
    g_array_index(board->profile, OcPhaseTime, i).seconds += (double)microseconds / G_USEC_PER_SEC;
    pthread_mutex_unlock(&board->lock);
}

GArray *oc_board_profile(OcBoard *board)
{
    pthread_mutex_lock(&board->lock);
    GArray *profile = g_array_copy(board->profile);
    pthread_mutex_unlock(&board->lock);
    return profile;
}
