#include "model/input-error.h"
#include "model/job-limits.h"
#include "model/validate.h"

typedef struct {
    OcJob *job;
    OcStock *stock;
    OcPiece *piece; /* The second of two. */
} Fixture;

static void set_up(Fixture *f, gconstpointer data)
{
    f->job = oc_job_new(OC_UNIT_IN, OC_GOAL_SHEET);
    f->stock = oc_job_add_stock(f->job, 40 * OC_INCH, 40 * OC_INCH);
    oc_job_add_piece(f->job, 4 * OC_INCH, 6 * OC_INCH)->min = 1;
    f->piece = oc_job_add_piece(f->job, 5 * OC_INCH, 7 * OC_INCH);
}

static void tear_down(Fixture *f, gconstpointer data)
{
    oc_job_unref(f->job);
}

static void expect_valid(const Fixture *f)
{
    g_autoptr(GError) error = NULL;
    oc_job_validate_with_path(f->job, &error);
    g_assert_no_error(error);
}

static void expect_fault(const Fixture *f, OcInputError code, const char *pattern)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(oc_job_validate_with_path(f->job, &error));
    g_assert_error(error, OC_INPUT_ERROR, (int)code);
    if (!g_pattern_match_simple(pattern, error->message))
        g_assert_cmpstr(error->message, ==, pattern);
}

static void test_pieces(Fixture *f, gconstpointer data)
{
    expect_valid(f);
    f->piece->name = g_strdup("Card");
    f->piece->min = 5;
    f->piece->max = 4;
    expect_fault(f, OC_INPUT_ERROR_INVALID,
                 "pieces[1].min (Card): The minimum, 5, is above the maximum, 4.");
    f->piece->height = 0;
    expect_fault(f, OC_INPUT_ERROR_INVALID, "pieces[1].height (Card): *zero*");
    f->piece->turns = 0;
    expect_fault(f, OC_INPUT_ERROR_INVALID, "pieces[1].turns*");
}

static void test_stock(Fixture *f, gconstpointer data)
{
    const OcRect flaws[] = {{0, 0, OC_INCH, OC_INCH}, {39 * OC_INCH, 0, OC_INCH + 1, OC_INCH}};
    OcPlace place;
    g_array_append_vals(f->stock->defects, flaws, 2);
    expect_fault(f, OC_INPUT_ERROR_INVALID, "stock[0].defects[1]: *edge*");
    f->stock->trim.left = f->stock->trim.right = 20 * OC_INCH;
    g_assert_false(oc_job_validate(f->job, &place, NULL));
    g_assert_cmpint(place.section, ==, OC_SECTION_STOCK);
    g_assert_cmpstr(place.field, ==, "trim");
}

static void test_shapes(Fixture *f, gconstpointer data)
{
    const OcRect rects[] = {{0, 0, 5 * OC_INCH, OC_INCH}, {0, 0, OC_INCH, 7 * OC_INCH}};
    f->piece->shape = OC_SHAPE_TRAPEZOID;
    f->piece->top = f->piece->inset = 3 * OC_INCH;
    expect_fault(f, OC_INPUT_ERROR_INVALID, "pieces[1].inset*");
    f->piece->shape = OC_SHAPE_OUTLINE;
    g_array_append_vals(f->piece->rects, rects, 1);
    expect_fault(f, OC_INPUT_ERROR_INVALID, "pieces[1].rects: *four sides*");
    g_array_append_vals(f->piece->rects, rects + 1, 1);
    expect_fault(f, OC_INPUT_ERROR_INVALID, "pieces[1].rects[1]: *overlap*");
    f->piece->shape = OC_SHAPE_RECTANGLE;
    f->piece->split = (OcSplit){.allowed = TRUE, .step = 2 * OC_INCH};
    expect_fault(f, OC_INPUT_ERROR_INVALID, "pieces[1].split: *steps*");
}

static void test_mixes(Fixture *f, gconstpointer data)
{
    f->piece->split.allowed = TRUE;
    expect_fault(f, OC_INPUT_ERROR_UNSUPPORTED, "pieces[1].split: *guillotine*");
    f->job->cutting.guillotine = FALSE;
    expect_valid(f);
    f->job->goal = OC_GOAL_ORDER;
    expect_fault(f, OC_INPUT_ERROR_UNSUPPORTED, "pieces[1].split: *order*");
    f->job->cutting.stages = 2;
    expect_fault(f, OC_INPUT_ERROR_UNSUPPORTED, "cutting.stages: *knife*");
}

static void test_limits(Fixture *f, gconstpointer data)
{
    f->piece->width = f->piece->height = OC_INCH / 1000;
    expect_fault(f, OC_INPUT_ERROR_LIMIT, "pieces[1].width: *100000 pieces*");
    f->piece->max = 1000;
    expect_valid(f);
    f->piece->width = OC_MIN_LENGTH - 1;
    expect_fault(f, OC_INPUT_ERROR_LIMIT, "pieces[1].width: *0.01 mm*");
    f->piece->width = OC_MAX_LENGTH + 1;
    expect_fault(f, OC_INPUT_ERROR_LIMIT, "pieces[1].width: *100 m*");
    f->piece->width = f->piece->height = f->stock->width = f->stock->height = OC_MAX_LENGTH;
    oc_job_piece(f->job, 0)->max = 1;
    f->piece->min = f->piece->max = OC_MAX_QUANTITY;
    expect_valid(f);
    f->job->goal = OC_GOAL_ROLL;
    f->stock->height = 0;
    expect_fault(f, OC_INPUT_ERROR_LIMIT, "pieces[1].min: *100000 pieces*");
    f->piece->min = 20000;
    expect_fault(f, OC_INPUT_ERROR_LIMIT, "pieces[1].min: *1000 km*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/validate/pieces", Fixture, NULL, set_up, test_pieces, tear_down);
    g_test_add("/validate/stock", Fixture, NULL, set_up, test_stock, tear_down);
    g_test_add("/validate/shapes", Fixture, NULL, set_up, test_shapes, tear_down);
    g_test_add("/validate/mixes", Fixture, NULL, set_up, test_mixes, tear_down);
    g_test_add("/validate/limits", Fixture, NULL, set_up, test_limits, tear_down);
    return g_test_run();
}
