/* A broken plan for each rule, each one small change away from a sound plan. */
#include <math.h>

#include "check/check.h"

#define U OC_MM

static OcPlan *new_plan(OcGoal goal, gboolean guillotine, int width, int height)
{
    g_autoptr(OcJob) job = oc_job_new(OC_UNIT_MM, goal);
    job->cutting.guillotine = guillotine;
    oc_job_add_stock(job, width * U, height * U);
    OcPlan *plan = oc_plan_new(job);
    plan->status = OC_STATUS_OPTIMAL;
    g_ptr_array_add(plan->layouts, oc_layout_new(0, 1));
    return plan;
}

static OcPiece *add_piece(OcPlan *plan, int width, int height, int min)
{
    OcPiece *piece = oc_job_add_piece(plan->job, width * U, height * U);
    piece->min = min;
    return piece;
}

static OcPlacement *placement(OcPlan *plan, guint index)
{
    return &g_array_index(oc_plan_layout(plan, 0)->placements, OcPlacement, index);
}

static OcPlacement *place(OcPlan *plan, guint index, int x, int y, int turn)
{
    const OcPiece *piece = oc_job_piece(plan->job, index);
    OcPlacement at = {.piece = index, .box = {x * U, y * U, piece->width, piece->height}};
    at.turn = turn;
    if (turn % 180)
        at.box = (OcRect){x * U, y * U, piece->height, piece->width};
    GArray *placements = g_array_append_val(oc_plan_layout(plan, 0)->placements, at);
    return placement(plan, placements->len - 1);
}

static OcCut *cut_at(OcPlan *plan, guint index)
{
    return &g_array_index(oc_plan_layout(plan, 0)->cuts, OcCut, index);
}

static void cut(OcPlan *plan, int x0, int y0, int x1, int y1)
{
    OcCut line = {{x0 * U, y0 * U}, {x1 * U, y1 * U}};
    g_array_append_val(oc_plan_layout(plan, 0)->cuts, line);
}

static void add_defect(OcPlan *plan, int x, int y)
{
    OcRect defect = {x * U, y * U, U, U};
    g_array_append_val(oc_job_stock(plan->job, 0)->defects, defect);
}

static void assert_sound(OcPlan *plan, double objective)
{
    g_autoptr(GError) error = NULL;
    plan->objective = plan->bound = objective;
    gboolean sound = oc_check_plan(plan, &error);
    g_assert_no_error(error);
    g_assert_true(sound);
}

static void assert_breaks(const OcPlan *plan, OcCheckError code)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(oc_check_plan(plan, &error));
    g_assert_error(error, OC_CHECK_ERROR, (int)code);
    g_assert_false(oc_check_plan(plan, NULL));
}

/* Sets one field, expects the error, and puts the field back. */
#define ASSERT_CHANGE_BREAKS(field, value, code)                                                   \
    do {                                                                                           \
        __typeof__(field) saved = (field);                                                         \
        (field) = (value);                                                                         \
        assert_breaks(plan, OC_CHECK_ERROR_##code);                                                \
        (field) = saved;                                                                           \
    } while (0)

/* Two 4 x 3 side by side, and a third below them, on 8 x 6. */
static OcPlan *three_cards(OcGoal goal)
{
    OcPlan *plan = new_plan(goal, TRUE, 8, goal == OC_GOAL_ROLL ? 0 : 6);
    add_piece(plan, 4, 3, 3);
    place(plan, 0, 0, 0, 0);
    place(plan, 0, 4, 0, 0);
    place(plan, 0, 0, 3, 0);
    cut(plan, 0, 3, 8, 3);
    cut(plan, 4, 0, 4, 3);
    cut(plan, 4, 6, 4, 3);
    assert_sound(plan, goal == OC_GOAL_SHEET ? 36 : goal == OC_GOAL_ORDER ? 48 : 6);
    return plan;
}

static void test_figures(void)
{
    g_autoptr(OcPlan) plan = three_cards(OC_GOAL_SHEET);
    ASSERT_CHANGE_BREAKS(plan->status, OC_STATUS_INFEASIBLE, STATUS);
    ASSERT_CHANGE_BREAKS(plan->objective, 37, OBJECTIVE);
    ASSERT_CHANGE_BREAKS(plan->objective, NAN, OBJECTIVE);
    ASSERT_CHANGE_BREAKS(plan->bound, 35, BOUND);
    ASSERT_CHANGE_BREAKS(plan->bound, NAN, BOUND);
    ASSERT_CHANGE_BREAKS(plan->bound, 37, NOT_OPTIMAL);
    ASSERT_CHANGE_BREAKS(oc_plan_layout(plan, 0)->repeat, 2, LAYOUTS);
    ASSERT_CHANGE_BREAKS(oc_job_piece(plan->job, 0)->min, 4, TOO_FEW);
    ASSERT_CHANGE_BREAKS(oc_job_piece(plan->job, 0)->max, 2, TOO_MANY);

    g_ptr_array_set_size(plan->layouts, 0);
    assert_breaks(plan, OC_CHECK_ERROR_LAYOUTS);
    plan->status = OC_STATUS_INFEASIBLE;
    assert_sound(plan, 0);
    g_array_append_vals(plan->reasons, &(OcReason){.piece = 1}, 1);
    assert_breaks(plan, OC_CHECK_ERROR_INDEX);
}

static void test_order(void)
{
    g_autoptr(OcPlan) plan = three_cards(OC_GOAL_ORDER);
    OcLayout *layout = oc_plan_layout(plan, 0);
    layout->repeat = 10;
    assert_sound(plan, 480);
    ASSERT_CHANGE_BREAKS(plan->bound, 481, BOUND);
    ASSERT_CHANGE_BREAKS(layout->stock, 1, INDEX);
    ASSERT_CHANGE_BREAKS(layout->repeat, 0, REPEAT);
    ASSERT_CHANGE_BREAKS(layout->repeat, G_MAXINT64, TOO_MANY);
    ASSERT_CHANGE_BREAKS(oc_job_stock(plan->job, 0)->count, 9, STOCK);
}

static void test_roll(void)
{
    g_autoptr(OcPlan) plan = three_cards(OC_GOAL_ROLL);
    ASSERT_CHANGE_BREAKS(oc_job_piece(plan->job, 0)->min, 2, TOO_MANY);
    plan->job->cutting.guillotine = FALSE;
    oc_job_stock(plan->job, 0)->trim.bottom = 2 * U;
    assert_breaks(plan, OC_CHECK_ERROR_OBJECTIVE);
    assert_sound(plan, 8);
}

static void test_placements(void)
{
    g_autoptr(OcPlan) plan = three_cards(OC_GOAL_SHEET);
    OcPiece *piece = oc_job_piece(plan->job, 0);
    OcPlacement *at = placement(plan, 2);
    ASSERT_CHANGE_BREAKS(at->piece, G_MAXUINT, INDEX);
    ASSERT_CHANGE_BREAKS(at->box.x, G_MININT64, RANGE);
    ASSERT_CHANGE_BREAKS(cut_at(plan, 1)->to.y, G_MAXINT64, RANGE);
    ASSERT_CHANGE_BREAKS(at->turn, 45, TURN);
    ASSERT_CHANGE_BREAKS(at->turn, -90, TURN);
    ASSERT_CHANGE_BREAKS(piece->turns, OC_TURN(180), TURN);
    ASSERT_CHANGE_BREAKS(at->turn, 90, SIZE);
    ASSERT_CHANGE_BREAKS(at->box.height, 3 * U - 1, SIZE);
    ASSERT_CHANGE_BREAKS(at->mirror, TRUE, MIRROR);
    oc_job_stock(plan->job, 0)->grain = piece->grain = OC_GRAIN_WIDTH;
    piece->align = g_strdup("pile");
    assert_sound(plan, 36);
    ASSERT_CHANGE_BREAKS(piece->grain, OC_GRAIN_HEIGHT, GRAIN);
    ASSERT_CHANGE_BREAKS(at->turn, 180, ALIGN);
}

static void test_spacing(void)
{
    g_autoptr(OcPlan) plan = new_plan(OC_GOAL_SHEET, FALSE, 14, 9);
    OcStock *stock = oc_job_stock(plan->job, 0);
    stock->trim = (OcTrim){U, U, U, U};
    plan->job->cutting.gutter = 2 * U;
    add_piece(plan, 4, 3, 0)->bleed = U;
    add_piece(plan, 4, 3, 0);
    add_defect(plan, 3, 6);
    place(plan, 0, 2, 2, 0);
    place(plan, 1, 9, 2, 0);
    assert_sound(plan, 24);
    OcRect *first = &placement(plan, 0)->box, *second = &placement(plan, 1)->box;
    ASSERT_CHANGE_BREAKS(second->x, 10 * U + 1, OUTSIDE);
    ASSERT_CHANGE_BREAKS(second->x, 9 * U + 1, TRIM);
    ASSERT_CHANGE_BREAKS(second->x, 9 * U - 1, GUTTER);
    ASSERT_CHANGE_BREAKS(second->x, 7 * U - 1, BLEED);
    ASSERT_CHANGE_BREAKS(second->x, 6 * U - 1, OVERLAP);
    ASSERT_CHANGE_BREAKS(first->y, 2 * U - 1, BLEED);
    ASSERT_CHANGE_BREAKS(first->y, 2 * U + 1, BLEED);
    ASSERT_CHANGE_BREAKS(first->y, 3 * U + 1, DEFECT);
}

static void test_outlines(void)
{
    g_autoptr(OcPlan) plan = new_plan(OC_GOAL_SHEET, FALSE, 4, 3);
    OcPiece *piece = add_piece(plan, 2, 3, 0);
    const OcRect ell[] = {{0, 0, U, 3 * U}, {U, 2 * U, U, U}};
    piece->shape = OC_SHAPE_OUTLINE;
    g_array_append_vals(piece->rects, ell, 2);
    place(plan, 0, 0, 0, 90);
    place(plan, 0, 0, 1, 270);
    add_defect(plan, 1, 1);
    assert_sound(plan, 8);
    ASSERT_CHANGE_BREAKS(placement(plan, 1)->turn, 90, DEFECT);
    ASSERT_CHANGE_BREAKS(placement(plan, 0)->box.x, 1, DEFECT);
    ASSERT_CHANGE_BREAKS(placement(plan, 0)->box.y, U, DEFECT);
    g_array_set_size(oc_job_stock(plan->job, 0)->defects, 0);
    ASSERT_CHANGE_BREAKS(placement(plan, 0)->box.y, 1, OVERLAP);
    ASSERT_CHANGE_BREAKS(plan->job->cutting.guillotine, TRUE, OUTLINE);
}

static void test_splits(void)
{
    g_autoptr(OcPlan) plan = new_plan(OC_GOAL_ROLL, FALSE, 10, 0);
    OcPiece *piece = add_piece(plan, 1, 10, 2);
    piece->split = (OcSplit){TRUE, 2, 4 * U, 2 * U};
    place(plan, 0, 0, 0, 90)->box.width = 4 * U;
    place(plan, 0, 0, 1, 90);
    place(plan, 0, 4, 0, 90)->box.width = 6 * U;
    placement(plan, 0)->copy = placement(plan, 2)->copy = 7;
    assert_sound(plan, 2);
    ASSERT_CHANGE_BREAKS(piece->split.max_parts, 1, SPLIT_PARTS);
    ASSERT_CHANGE_BREAKS(piece->split.min_length, 4 * U + 1, SPLIT_LENGTH);
    ASSERT_CHANGE_BREAKS(piece->split.step, 5 * U, SPLIT_STEP);
    ASSERT_CHANGE_BREAKS(placement(plan, 2)->box.width, 4 * U, SPLIT_TOTAL);
    ASSERT_CHANGE_BREAKS(placement(plan, 2)->copy, 0, SPLIT_TOTAL);
    ASSERT_CHANGE_BREAKS(placement(plan, 2)->box.width, 0, SIZE);
}

static void test_cuts(void)
{
    g_autoptr(OcPlan) plan = three_cards(OC_GOAL_SHEET);
    plan->job->cutting.stages = 2;
    assert_sound(plan, 36);
    ASSERT_CHANGE_BREAKS(plan->job->cutting.stages, 1, STAGES);
    ASSERT_CHANGE_BREAKS(cut_at(plan, 0)->to.x, 8 * U - 1, CUT_ENDS);
    ASSERT_CHANGE_BREAKS(cut_at(plan, 1)->to.y, 6 * U, CUT_ENDS);
    ASSERT_CHANGE_BREAKS(cut_at(plan, 1)->to.y, 0, CUT_ENDS);
    ASSERT_CHANGE_BREAKS(placement(plan, 2)->box.x, 1, CUT_CROSSES);
    ASSERT_CHANGE_BREAKS(oc_plan_layout(plan, 0)->cuts->len, 2, UNCUT);
    ASSERT_CHANGE_BREAKS(oc_plan_layout(plan, 0)->cuts->len, 0, UNCUT);
    cut(plan, 0, 3, 8, 3);
    assert_breaks(plan, OC_CHECK_ERROR_CUT_ENDS);
    g_array_set_size(oc_plan_layout(plan, 0)->cuts, 3);

    /* Taking off waste is no round. */
    g_array_remove_index(oc_plan_layout(plan, 0)->placements, 1);
    oc_job_piece(plan->job, 0)->min = 2;
    plan->job->cutting.stages = 1;
    assert_sound(plan, 24);
}

/* The two pieces are far apart, but the cut between them has no clear band. */
static void test_gutter_along_cut(void)
{
    g_autoptr(OcPlan) plan = new_plan(OC_GOAL_SHEET, TRUE, 9, 4);
    add_piece(plan, 2, 2, 0);
    place(plan, 0, 0, 0, 0);
    place(plan, 0, 7, 2, 0);
    cut(plan, 0, 2, 9, 2);
    cut(plan, 2, 0, 2, 2);
    cut(plan, 7, 2, 7, 4);
    assert_sound(plan, 8);
    ASSERT_CHANGE_BREAKS(plan->job->cutting.gutter, 1, CUT_GUTTER);
}

static void test_trapezoids(void)
{
    g_autoptr(OcPlan) plan = new_plan(OC_GOAL_SHEET, TRUE, 7, 7);
    OcPiece *piece = add_piece(plan, 5, 3, 0);
    piece->shape = OC_SHAPE_TRAPEZOID;
    piece->top = piece->inset = U;
    piece->mirror = TRUE;
    place(plan, 0, 0, 0, 0);
    place(plan, 0, 2, 0, 180);
    cut(plan, 0, 3, 7, 3);
    cut(plan, 2, 0, 5, 3);
    cut(plan, 1, 0, 0, 3);
    cut(plan, 7, 0, 6, 3);
    assert_sound(plan, 18);
    ASSERT_CHANGE_BREAKS(cut_at(plan, 2)->from.x, U + 50, CUT_CROSSES);
    ASSERT_CHANGE_BREAKS(placement(plan, 0)->mirror, TRUE, OVERLAP);
    ASSERT_CHANGE_BREAKS(placement(plan, 0)->box.x, 10, OVERLAP);
    ASSERT_CHANGE_BREAKS(cut_at(plan, 2)->from.x, U - 50, UNCUT);
    cut_at(plan, 1)->from.x += 1;
    assert_sound(plan, 18);
}

static void test_message_names_the_place(void)
{
    g_autoptr(OcPlan) plan = three_cards(OC_GOAL_SHEET);
    g_autoptr(GError) error = NULL;
    placement(plan, 2)->box.y--;
    g_assert_false(oc_check_plan(plan, &error));
    g_assert_cmpstr(error->message, ==, "In layout 1, placements 1 and 3 overlap.");
}

static OcPlan *grid_plan(int columns, int rows)
{
    OcPlan *plan = new_plan(OC_GOAL_ROLL, TRUE, columns, 0);
    add_piece(plan, 1, 1, columns * rows);
    for (int y = 1; y < rows; y++)
        cut(plan, 0, y, columns, y);
    for (int x = 0; x < columns; x++) {
        for (int y = 0; y < rows; y++) {
            place(plan, 0, x, y, 0);
            if (x > 0)
                cut(plan, x, y, x, y + 1);
        }
    }
    return plan;
}

static void test_large(void)
{
    for (int columns = 1; columns <= 250; columns *= 250) {
        int rows = 100000 / columns;
        g_autoptr(OcPlan) plan = grid_plan(columns, rows);
        g_test_timer_start();
        assert_sound(plan, rows);
        g_test_message("%d x %d in %.3f s", columns, rows, g_test_timer_elapsed());
        g_array_remove_index(oc_plan_layout(plan, 0)->cuts, 77777);
        assert_breaks(plan, OC_CHECK_ERROR_UNCUT);
    }
}

/* The grid is tight, so whatever number is changed, some rule must object. */
static void test_any_change_is_caught(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(OcPlan) plan = grid_plan(5, 4);
    assert_sound(plan, 4);
    const OcLength wild[] = {G_MININT64, G_MAXINT64, -1, 7, U / 2, 999999999 * U, -999999999 * U};
    for (int round = 0; round < 5000; round++) {
        OcRect *box = &placement(plan, g_rand_int_range(random, 0, 20))->box;
        OcCut *line = cut_at(plan, g_rand_int_range(random, 0, 19));
        OcLength *fields[] = {&box->x,       &box->y,       &box->width, &box->height,
                              &line->from.x, &line->from.y, &line->to.x, &line->to.y};
        OcLength *field = fields[g_rand_int_range(random, 0, G_N_ELEMENTS(fields))];
        OcLength saved = *field;
        *field = wild[g_rand_int_range(random, 0, G_N_ELEMENTS(wild))];
        g_assert_false(oc_check_plan(plan, NULL));
        *field = saved;
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/check/figures", test_figures);
    g_test_add_func("/check/order", test_order);
    g_test_add_func("/check/roll", test_roll);
    g_test_add_func("/check/placements", test_placements);
    g_test_add_func("/check/spacing", test_spacing);
    g_test_add_func("/check/outlines", test_outlines);
    g_test_add_func("/check/splits", test_splits);
    g_test_add_func("/check/cuts", test_cuts);
    g_test_add_func("/check/gutter-along-cut", test_gutter_along_cut);
    g_test_add_func("/check/trapezoids", test_trapezoids);
    g_test_add_func("/check/message-names-the-place", test_message_names_the_place);
    g_test_add_func("/check/large", test_large);
    g_test_add_func("/check/any-change-is-caught", test_any_change_is_caught);
    return g_test_run();
}
