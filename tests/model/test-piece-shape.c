#include "model/piece-shape.h"

/* Twice the area; positive for corners that run clockwise on the sheet. */
static gint64 double_area(const OcPoint *corners, guint count)
{
    gint64 sum = 0;
    for (guint i = 0; i < count; i++)
        sum +=
            corners[i].x * corners[(i + 1) % count].y - corners[(i + 1) % count].x * corners[i].y;
    return sum;
}

static void test_a_trapezoid_turns_clockwise_after_its_mirror(void)
{
    static const struct {
        int turn;
        gboolean mirror;
        OcPoint top_left;
    } cases[] = {{0, FALSE, {101, 200}},   {90, FALSE, {104, 201}}, {180, FALSE, {109, 204}},
                 {270, FALSE, {100, 209}}, {0, TRUE, {109, 200}},   {90, TRUE, {104, 209}}};
    g_autoptr(OcPiece) piece = oc_piece_new(10, 4);
    piece->shape = OC_SHAPE_TRAPEZOID;
    piece->inset = 1;
    piece->top = 6;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        gboolean sideways = cases[i].turn % 180 != 0;
        OcPlacement at = {.box = {100, 200, sideways ? 4 : 10, sideways ? 10 : 4},
                          .turn = cases[i].turn,
                          .mirror = cases[i].mirror};
        OcPolygon polygon = oc_placement_polygon(&at, piece, 0);
        g_assert_cmpmem(&polygon.corners[at.mirror ? 3 : 0], sizeof(OcPoint), &cases[i].top_left,
                        sizeof(OcPoint));
        g_assert_cmpint(double_area(polygon.corners, polygon.count), ==, 64);
    }
}

static void test_a_frame_has_two_contours_and_no_inner_lines(void)
{
    const OcRect rects[] = {{0, 0, 9, 2}, {0, 2, 2, 3}, {7, 2, 2, 3}, {0, 5, 9, 2}};
    g_autoptr(OcPiece) piece = oc_piece_new(9, 7);
    piece->shape = OC_SHAPE_OUTLINE;
    g_array_append_vals(piece->rects, rects, G_N_ELEMENTS(rects));
    g_autoptr(GPtrArray) loops =
        oc_placement_contours(&(OcPlacement){.box = {0, 0, 7, 9}, .turn = 90}, piece);
    g_assert_cmpuint(loops->len, ==, 2);
    gint64 areas[2];
    for (guint i = 0; i < 2; i++) {
        const GArray *loop = g_ptr_array_index(loops, i);
        g_assert_cmpuint(loop->len, ==, 4);
        areas[i] = ABS(double_area((const OcPoint *)loop->data, loop->len)) / 2;
    }
    g_assert_cmpint(MAX(areas[0], areas[1]), ==, 63);
    g_assert_cmpint(MIN(areas[0], areas[1]), ==, 15);
    g_assert_true(oc_piece_area(piece) == 48);
}

static void test_angles(void)
{
    g_autoptr(OcPiece) piece = oc_piece_new(100 * OC_MM, 40 * OC_MM);
    double left = 0, right = 0;
    g_assert_true(oc_piece_set_angles(piece, 45, 90, NULL));
    g_assert_cmpint(piece->inset, ==, 40 * OC_MM);
    g_assert_cmpint(piece->top, ==, 60 * OC_MM);
    g_assert_true(oc_piece_set_angles(piece, 60, 75, NULL));
    oc_piece_get_angles(piece, &left, &right);
    g_assert_cmpfloat_with_epsilon(left, 60, 0.001);
    g_assert_cmpfloat_with_epsilon(right, 75, 0.001);
    g_assert_true(oc_piece_set_angles(piece, 38.66, 38.66, NULL));
    g_assert_cmpint(piece->top, ==, 0);
    g_assert_false(oc_piece_set_angles(piece, 20, 20, NULL));
    g_assert_false(oc_piece_set_angles(piece, 120, 60, NULL));
    g_assert_cmpint(piece->inset, ==, 50 * OC_MM);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/shape/turns", test_a_trapezoid_turns_clockwise_after_its_mirror);
    g_test_add_func("/shape/contours", test_a_frame_has_two_contours_and_no_inner_lines);
    g_test_add_func("/shape/angles", test_angles);
    return g_test_run();
}
