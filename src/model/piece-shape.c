#include "model/piece-shape.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "model/input-error.h"

guint oc_piece_polygon_count(const OcPiece *piece)
{
    return piece->shape == OC_SHAPE_OUTLINE ? piece->rects->len : 1;
}

/* The placement's own size is used, because a part of a split piece is shorter than the piece. */
static OcPoint upright_size(const OcPlacement *at)
{
    return at->turn % 180 ? (OcPoint){at->box.height, at->box.width}
                          : (OcPoint){at->box.width, at->box.height};
}

static OcPoint lay_point(const OcPlacement *at, OcPoint point)
{
    OcPoint size = upright_size(at);
    OcLength x = at->mirror ? size.x - point.x : point.x, y = point.y;
    const OcPoint turned[] = {{x, y}, {size.y - y, x}, {size.x - x, size.y - y}, {y, size.x - x}};
    return (OcPoint){at->box.x + turned[at->turn / 90].x, at->box.y + turned[at->turn / 90].y};
}

static OcPolygon upright_polygon(const OcPlacement *at, const OcPiece *piece, guint index)
{
    OcPoint size = upright_size(at);
    if (piece->shape == OC_SHAPE_TRAPEZOID) {
        OcPoint left = {piece->inset, 0}, right = {piece->inset + piece->top, 0};
        return piece->top ? (OcPolygon){4, {left, right, size, {0, size.y}}}
                          : (OcPolygon){3, {left, size, {0, size.y}}};
    }
    OcRect rect = piece->shape == OC_SHAPE_OUTLINE ? g_array_index(piece->rects, OcRect, index)
                                                   : (OcRect){0, 0, size.x, size.y};
    OcLength right = rect.x + rect.width, bottom = rect.y + rect.height;
    return (OcPolygon){4, {{rect.x, rect.y}, {right, rect.y}, {right, bottom}, {rect.x, bottom}}};
}

OcPolygon oc_placement_polygon(const OcPlacement *at, const OcPiece *piece, guint index)
{
    OcPolygon upright = upright_polygon(at, piece, index), laid = {.count = upright.count};
    for (guint i = 0; i < laid.count; i++)
        laid.corners[at->mirror ? laid.count - 1 - i : i] = lay_point(at, upright.corners[i]);
    return laid;
}

static gboolean same_point(OcPoint a, OcPoint b)
{
    return a.x == b.x && a.y == b.y;
}

/* Adds the corner, or removes it when it is there already. */
static void toggle_corner(GArray *corners, OcPoint corner)
{
    for (guint i = 0; i < corners->len; i++)
        if (same_point(g_array_index(corners, OcPoint, i), corner)) {
            g_array_remove_index_fast(corners, i);
            return;
        }
    g_array_append_val(corners, corner);
}

/* Along any row or column, edges join the first corner to the second, the third to the fourth... */
static guint far_end_of_edge(const GArray *corners, guint from, gboolean across)
{
    const OcPoint *points = (const OcPoint *)corners->data;
    guint before = 0, nearest[2] = {from, from};
    OcLength distances[2] = {G_MAXINT64, G_MAXINT64};
    for (guint i = 0; i < corners->len; i++) {
        OcLength dx = points[i].x - points[from].x, dy = points[i].y - points[from].y;
        OcLength along = across ? dx : dy;
        if ((across ? dy : dx) != 0 || along == 0)
            continue;
        before += along < 0;
        if (ABS(along) < distances[along < 0]) {
            distances[along < 0] = ABS(along);
            nearest[along < 0] = i;
        }
    }
    return nearest[before % 2];
}

/* A corner of the union is a corner of an odd number of its rectangles, and such corners fix the
 * edges (O'Rourke, "Uniqueness of orthogonal connect-the-dots", 1988). */
GPtrArray *oc_placement_contours(const OcPlacement *at, const OcPiece *piece)
{
    GPtrArray *loops = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(OcPoint));
    for (guint i = 0; i < oc_piece_polygon_count(piece); i++) {
        OcPolygon polygon = oc_placement_polygon(at, piece, i);
        for (guint j = 0; j < polygon.count; j++)
            toggle_corner(corners, polygon.corners[j]);
    }
    if (oc_piece_polygon_count(piece) == 1) {
        g_ptr_array_add(loops, g_steal_pointer(&corners));
        return loops;
    }
    g_autofree gboolean *visited = g_new0(gboolean, corners->len);
    for (guint start = 0; start < corners->len; start++) {
        if (visited[start])
            continue;
        GArray *loop = g_array_new(FALSE, FALSE, sizeof(OcPoint));
        for (guint i = start; !visited[i]; i = far_end_of_edge(corners, i, loop->len % 2 == 1)) {
            visited[i] = TRUE;
            g_array_append_val(loop, g_array_index(corners, OcPoint, i));
        }
        g_ptr_array_add(loops, loop);
    }
    return loops;
}

/* To the micrometre, which keeps the figures typable and the solver's grid coarse. */
static OcLength run_of_side(OcLength height, double degrees)
{
    const OcLength micrometre = OC_MM / 1000;
    double run = (double)height / tan(degrees * G_PI / 180);
    if (fabs(run - (double)height) < 1)
        return height;
    return llround(MIN(run, 1e15) / (double)micrometre) * micrometre;
}

void oc_piece_square_sides(OcPiece *piece)
{
    const OcLength rounding = 8;
    if (piece->top < 0 || piece->inset < 0)
        return;
    if (piece->inset <= rounding && piece->top > 0)
        piece->top += piece->inset;
    if (piece->inset <= rounding)
        piece->inset = 0;
    OcLength right_run = piece->width - piece->inset - piece->top;
    if (ABS(right_run) <= rounding)
        *(piece->top > rounding ? &piece->top : &piece->inset) += right_run;
}

gboolean oc_piece_set_angles(OcPiece *piece, double left, double right, GError **error)
{
    if (!(left > 0 && left <= 90 && right > 0 && right <= 90))
        return oc_refuse(error, OC_INPUT_ERROR_INVALID,
                         _("An angle at the bottom side must be above 0° and at most 90°."));
    OcLength inset = run_of_side(piece->height, left);
    OcLength top = piece->width - inset - run_of_side(piece->height, right);
    /* Angles to two decimals cannot hit a triangle's point exactly. */
    if (ABS(top) <= piece->width / 2000) {
        inset = left == right ? piece->width / 2 : MIN(inset, piece->width);
        top = 0;
    }
    if (top < 0)
        return oc_refuse(error, OC_INPUT_ERROR_INVALID,
                         _("At these angles the sides meet below the top. Make the angles steeper "
                           "or the piece lower."));
    piece->shape = OC_SHAPE_TRAPEZOID;
    piece->inset = inset;
    piece->top = top;
    oc_piece_square_sides(piece);
    return TRUE;
}

void oc_piece_get_angles(const OcPiece *piece, double *left, double *right)
{
    gboolean slanted = piece->shape == OC_SHAPE_TRAPEZOID;
    OcLength left_run = slanted ? piece->inset : 0;
    OcLength right_run = slanted ? piece->width - piece->inset - piece->top : 0;
    *left = atan2((double)piece->height, (double)left_run) * 180 / G_PI;
    *right = atan2((double)piece->height, (double)right_run) * 180 / G_PI;
}
