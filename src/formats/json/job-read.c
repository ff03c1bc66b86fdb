#include "formats/json/job-json.h"

#include <glib/gi18n-lib.h>

#include "model/job-limits.h"
#include "model/length-text.h"
#include "model/piece-shape.h"

const char *const oc_goal_names[] = {"sheet", "order", "roll", NULL};
const char *const oc_grain_names[] = {"none", "width", "height", NULL};
const char *const oc_shape_names[] = {"rectangle", "trapezoid", "outline", NULL};

void oc_read_rects(OcJsonReader *reader, const OcJson *list, guint most, GArray *rects)
{
    list = oc_read_array(reader, list, most);
    OC_JSON_FOREACH (item, list) {
        if (!oc_read_object(reader, item, "x* y* width* height*"))
            return;
        OcRect rect = oc_read_rect(reader, item);
        g_array_append_val(rects, rect);
    }
}

static OcTrim read_trim(OcJsonReader *reader, const OcJson *value)
{
    OcTrim trim = {0};
    if (value && value->type != OC_JSON_OBJECT) {
        trim.left = trim.right = trim.top = trim.bottom = oc_read_length(reader, value, 0);
    } else if (oc_read_object(reader, value, "left right top bottom")) {
        trim.left = oc_read_length(reader, oc_json_member(value, "left"), 0);
        trim.right = oc_read_length(reader, oc_json_member(value, "right"), 0);
        trim.top = oc_read_length(reader, oc_json_member(value, "top"), 0);
        trim.bottom = oc_read_length(reader, oc_json_member(value, "bottom"), 0);
    }
    return trim;
}

/* For a member that only some objects need. */
static const OcJson *needed_member(OcJsonReader *reader, const OcJson *object, const char *key,
                                   gboolean needed)
{
    const OcJson *member = oc_json_member(object, key);
    if (needed && !member)
        oc_reader_refuse(reader, object, OC_INPUT_ERROR_INVALID, _("The field “%s” is missing."),
                         key);
    return member;
}

static void read_stock(OcJsonReader *reader, const OcJson *object, OcJob *job)
{
    if (!oc_read_object(
            reader, object,
            "name width* height count cost grain trim defects weight thickness shelf_id"))
        return;
    OcStock *stock = oc_job_add_stock(job, 0, 0);
    stock->name = oc_read_name(reader, oc_json_member(object, "name"));
    stock->width = oc_read_length(reader, oc_json_member(object, "width"), 0);
    stock->height = oc_read_length(
        reader, needed_member(reader, object, "height", job->goal != OC_GOAL_ROLL), 0);
    stock->count = oc_read_count(reader, oc_json_member(object, "count"), OC_UNLIMITED, G_MAXINT64);
    stock->has_cost = oc_json_member(object, "cost") != NULL;
    stock->cost = oc_read_amount(reader, oc_json_member(object, "cost"), 0);
    stock->grain = oc_read_choice(reader, oc_json_member(object, "grain"), oc_grain_names, 0);
    stock->trim = read_trim(reader, oc_json_member(object, "trim"));
    oc_read_rects(reader, oc_json_member(object, "defects"), OC_MAX_DEFECTS, stock->defects);
    stock->weight = oc_read_amount(reader, oc_json_member(object, "weight"), 0);
    stock->thickness = oc_read_length(reader, oc_json_member(object, "thickness"), 0);
    stock->shelf_id = oc_read_count(reader, oc_json_member(object, "shelf_id"), 0, G_MAXINT64);
}

static OcTurns read_turns(OcJsonReader *reader, const OcJson *piece)
{
    gboolean rotate = oc_read_boolean(reader, oc_json_member(piece, "rotate"), TRUE);
    if (!oc_json_member(piece, "turns"))
        return rotate ? OC_TURNS_ANY : OC_TURNS_UPRIGHT;
    const OcJson *list = oc_read_array(reader, oc_json_member(piece, "turns"), G_MAXUINT);
    OcTurns turns = 0;
    OC_JSON_FOREACH (item, list)
        turns |= OC_TURN(oc_read_turn(reader, item));
    return turns;
}

static void read_angles(OcJsonReader *reader, const OcJson *angles, OcPiece *piece)
{
    if (oc_json_length(oc_read_array(reader, angles, G_MAXUINT)) != 2) {
        oc_reader_refuse(reader, angles, OC_INPUT_ERROR_INVALID,
                         _("Give two angles: the left one and the right one."));
        return;
    }
    const OcJson *first = angles + 1;
    double left = oc_read_amount(reader, first, 0);
    double right = oc_read_amount(reader, first + first->span, 0);
    g_autoptr(GError) cause = NULL;
    if (!oc_piece_set_angles(piece, left, right, &cause))
        oc_reader_refuse(reader, angles, OC_INPUT_ERROR_INVALID, "%s", cause->message);
}

static void read_trapezoid(OcJsonReader *reader, const OcJson *object, OcPiece *piece)
{
    const OcJson *angles = oc_json_member(object, "angles");
    const OcJson *top = needed_member(reader, object, "top", !angles);
    const OcJson *inset = oc_json_member(object, "inset");
    if (!angles) {
        piece->top = oc_read_length(reader, top, 0);
        piece->inset = oc_read_length(reader, inset, MAX(piece->width - piece->top, 0) / 2);
        oc_piece_square_sides(piece);
    } else if (top || inset) {
        oc_reader_refuse(reader, angles, OC_INPUT_ERROR_INVALID,
                         _("Give either the angles, or the top side and its inset."));
    } else {
        read_angles(reader, angles, piece);
    }
}

/* A size that is not given is that of the rectangles. */
static void read_outline(OcJsonReader *reader, const OcJson *object, OcPiece *piece)
{
    oc_read_rects(reader, needed_member(reader, object, "rects", TRUE), OC_MAX_OUTLINE_RECTS,
                  piece->rects);
    for (guint i = 0; i < piece->rects->len; i++) {
        const OcRect *rect = &g_array_index(piece->rects, OcRect, i);
        if (!oc_json_member(object, "width"))
            piece->width = MAX(piece->width, rect->x + rect->width);
        if (!oc_json_member(object, "height"))
            piece->height = MAX(piece->height, rect->y + rect->height);
    }
}

static void read_shape(OcJsonReader *reader, const OcJson *object, OcPiece *piece)
{
    static const struct {
        const char *key;
        OcShape shape;
    } owners[] = {{"top", OC_SHAPE_TRAPEZOID},
                  {"inset", OC_SHAPE_TRAPEZOID},
                  {"angles", OC_SHAPE_TRAPEZOID},
                  {"rects", OC_SHAPE_OUTLINE}};
    piece->shape = oc_read_choice(reader, oc_json_member(object, "shape"), oc_shape_names, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(owners); i++)
        if (piece->shape != owners[i].shape && oc_json_member(object, owners[i].key))
            oc_reader_refuse(reader, oc_json_member(object, owners[i].key), OC_INPUT_ERROR_INVALID,
                             _("This field is only for a piece of the shape “%s”."),
                             oc_shape_names[owners[i].shape]);
    gboolean sized = piece->shape != OC_SHAPE_OUTLINE;
    piece->width = oc_read_length(reader, needed_member(reader, object, "width", sized), 0);
    piece->height = oc_read_length(reader, needed_member(reader, object, "height", sized), 0);
    if (piece->shape == OC_SHAPE_TRAPEZOID)
        read_trapezoid(reader, object, piece);
    else if (piece->shape == OC_SHAPE_OUTLINE)
        read_outline(reader, object, piece);
}

static OcSplit read_split(OcJsonReader *reader, const OcJson *object)
{
    OcSplit split = {.allowed = oc_read_object(reader, object, "max_parts min_length step")};
    split.max_parts = (int)oc_read_count(reader, oc_json_member(object, "max_parts"), 0, G_MAXINT);
    split.min_length = oc_read_length(reader, oc_json_member(object, "min_length"), 0);
    split.step = oc_read_length(reader, oc_json_member(object, "step"), 0);
    return split;
}

static void read_piece(OcJsonReader *reader, const OcJson *object, OcJob *job)
{
    if (!oc_read_object(reader, object,
                        "name width height min max value rotate turns grain align bleed shape top "
                        "inset angles mirror rects split"))
        return;
    OcPiece *piece = oc_job_add_piece(job, 0, 0);
    piece->name = oc_read_name(reader, oc_json_member(object, "name"));
    read_shape(reader, object, piece);
    piece->min = oc_read_count(reader, oc_json_member(object, "min"), 0, G_MAXINT64);
    piece->max = oc_read_count(reader, oc_json_member(object, "max"), OC_UNLIMITED, G_MAXINT64);
    piece->has_value = oc_json_member(object, "value") != NULL;
    piece->value = oc_read_amount(reader, oc_json_member(object, "value"), 0);
    piece->turns = read_turns(reader, object);
    piece->grain = oc_read_choice(reader, oc_json_member(object, "grain"), oc_grain_names, 0);
    piece->align = oc_read_name(reader, oc_json_member(object, "align"));
    if (piece->align && !*piece->align)
        g_clear_pointer(&piece->align, g_free);
    piece->bleed = oc_read_length(reader, oc_json_member(object, "bleed"), 0);
    piece->mirror = oc_read_boolean(reader, oc_json_member(object, "mirror"), FALSE);
    piece->split = read_split(reader, oc_json_member(object, "split"));
}

static void read_settings(OcJsonReader *reader, const OcJson *object, OcJob *job)
{
    const OcJson *cutting = oc_json_member(object, "cutting");
    oc_read_object(reader, cutting, "guillotine gutter stages simplicity setup_cost");
    job->cutting.guillotine = oc_read_boolean(reader, oc_json_member(cutting, "guillotine"), TRUE);
    job->cutting.gutter = oc_read_length(reader, oc_json_member(cutting, "gutter"), 0);
    job->cutting.stages =
        (int)oc_read_count(reader, oc_json_member(cutting, "stages"), 0, G_MAXINT);
    job->cutting.simplicity = oc_read_amount(reader, oc_json_member(cutting, "simplicity"), 0);
    job->cutting.setup_cost = oc_read_amount(reader, oc_json_member(cutting, "setup_cost"), 0);

    const OcJson *spoilage = oc_json_member(object, "spoilage");
    oc_read_object(reader, spoilage, "flat percent");
    job->spoilage.flat = oc_read_count(reader, oc_json_member(spoilage, "flat"), 0, G_MAXINT64);
    job->spoilage.percent = oc_read_amount(reader, oc_json_member(spoilage, "percent"), 0);
}

static OcUnit read_unit(OcJsonReader *reader, const OcJson *value)
{
    const char *ids[OC_N_UNITS + 1] = {NULL};
    OcUnit unit = OC_UNIT_MM;
    if (value->type == OC_JSON_STRING && oc_unit_parse(value->text, &unit))
        return unit;
    for (int i = 0; i < OC_N_UNITS; i++)
        ids[i] = oc_unit_id(i);
    return oc_read_choice(reader, value, ids, (int)unit);
}

OcJob *oc_read_job(OcJsonReader *reader, const OcJson *object)
{
    OcJob *job = oc_job_new(OC_UNIT_MM, OC_GOAL_SHEET);
    if (!oc_read_format(reader, object, "offcut-job") ||
        !oc_read_object(reader, object,
                        "format version name unit* goal stock* pieces* cutting spoilage"))
        return job;
    job->name = oc_read_name(reader, oc_json_member(object, "name"));
    job->unit = reader->unit = read_unit(reader, oc_json_member(object, "unit"));
    job->goal = oc_read_choice(reader, oc_json_member(object, "goal"), oc_goal_names, 0);
    const OcJson *stock = oc_read_array(reader, oc_json_member(object, "stock"), OC_MAX_STOCKS);
    OC_JSON_FOREACH (item, stock)
        read_stock(reader, item, job);
    const OcJson *pieces = oc_read_array(reader, oc_json_member(object, "pieces"), OC_MAX_SIZES);
    OC_JSON_FOREACH (item, pieces)
        read_piece(reader, item, job);
    read_settings(reader, object, job);
    return job;
}
