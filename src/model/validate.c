#include "model/validate-rules.h"

#include <glib/gi18n-lib.h>

#include "model/job-limits.h"
#include "model/length-text.h"

gboolean oc_validate_margin(OcValidation *check, const char *field, OcLength length)
{
    if (length < 0)
        return OC_FAULT(check, field, INVALID, _("A length cannot be negative."));
    if (length > OC_MAX_LENGTH)
        return OC_FAULT(check, field, LIMIT, _("The largest length that Offcut takes is %d m."),
                        (int)(OC_MAX_LENGTH / (1000 * OC_MM)));
    return TRUE;
}

gboolean oc_validate_side(OcValidation *check, const char *field, OcLength length)
{
    if (length <= 0)
        return OC_FAULT(check, field, INVALID, _("A size must be greater than zero."));
    if (length < OC_MIN_LENGTH) {
        g_autofree char *least = oc_length_format(OC_MIN_LENGTH, OC_UNIT_MM, OC_FORMAT_UNIT);
        return OC_FAULT(check, field, LIMIT, _("The smallest length that Offcut takes is %s."),
                        least);
    }
    return oc_validate_margin(check, field, length);
}

gboolean oc_validate_rect(OcValidation *check, const char *field, const OcRect *rect,
                          OcPoint within, const char *outside)
{
    if (!oc_validate_side(check, field, rect->width) ||
        !oc_validate_side(check, field, rect->height))
        return FALSE;
    if (rect->x < 0 || rect->y < 0 || rect->x > within.x - rect->width ||
        rect->y > within.y - rect->height)
        return OC_FAULT(check, field, INVALID, "%s", outside);
    return TRUE;
}

static gboolean check_count(OcValidation *check, const char *field, gint64 count, gint64 most)
{
    if (count < 0)
        return OC_FAULT(check, field, INVALID, _("A quantity cannot be negative."));
    if (count <= most)
        return TRUE;
    g_autofree char *limit = oc_quantity_format(most);
    return OC_FAULT(check, field, LIMIT, _("It can be at most %s."), limit);
}

static gboolean check_ceiling(OcValidation *check, const char *field, gint64 count)
{
    return count == OC_UNLIMITED || check_count(check, field, count, (gint64)OC_MAX_AMOUNT);
}

static gboolean check_amount(OcValidation *check, const char *field, double amount, double most)
{
    if (!(amount >= 0))
        return OC_FAULT(check, field, INVALID, _("It cannot be negative."));
    return check_count(check, field, amount > most ? G_MAXINT64 : 0, (gint64)most);
}

static gboolean check_name(OcValidation *check, const char *field, const char *name)
{
    if (name && g_utf8_strlen(name, -1) > OC_MAX_NAME_CHARACTERS)
        return OC_FAULT(check, field, LIMIT, _("A name can have at most %d characters."),
                        OC_MAX_NAME_CHARACTERS);
    return TRUE;
}

static gboolean check_trim(OcValidation *check, const OcStock *stock)
{
    const OcTrim *trim = &stock->trim;
    const OcLength edges[] = {trim->left, trim->right, trim->top, trim->bottom};
    for (gsize i = 0; i < G_N_ELEMENTS(edges); i++)
        if (!oc_validate_margin(check, "trim", edges[i]))
            return FALSE;
    if (trim->left + trim->right >= stock->width)
        return OC_FAULT(check, "trim", INVALID, _("The left and right trims leave no paper."));
    if (check->job->goal != OC_GOAL_ROLL && trim->top + trim->bottom >= stock->height)
        return OC_FAULT(check, "trim", INVALID, _("The top and bottom trims leave no paper."));
    return TRUE;
}

static gboolean check_defects(OcValidation *check, const OcStock *stock)
{
    if (stock->defects->len > OC_MAX_DEFECTS)
        return OC_FAULT(check, "defects", LIMIT, _("A sheet can have at most %d flaws."),
                        OC_MAX_DEFECTS);
    OcPoint sheet = {stock->width, stock->height ? stock->height : OC_MAX_ROLL_LENGTH};
    for (guint i = 0; i < stock->defects->len; i++) {
        check->place.item = (int)i;
        if (!oc_validate_rect(check, "defects", &g_array_index(stock->defects, OcRect, i), sheet,
                              _("The flaw passes the edge of the sheet.")))
            return FALSE;
    }
    return TRUE;
}

static gboolean check_stock(OcValidation *check, guint index)
{
    const OcStock *stock = oc_job_stock(check->job, index);
    OcGoal goal = check->job->goal;
    oc_validation_enter(check, OC_SECTION_STOCK, index);
    if (goal == OC_GOAL_ROLL && stock->height != 0)
        return OC_FAULT(check, "height", INVALID, _("A roll has a width, but no height."));
    if (goal != OC_GOAL_ORDER && index == 0 && stock->count == 0)
        return OC_FAULT(check, "count", INVALID, _("There is none of this paper to cut."));
    return oc_validate_side(check, "width", stock->width) &&
           (goal == OC_GOAL_ROLL || oc_validate_side(check, "height", stock->height)) &&
           check_name(check, "name", stock->name) && check_ceiling(check, "count", stock->count) &&
           (!stock->has_cost || check_amount(check, "cost", stock->cost, OC_MAX_AMOUNT)) &&
           check_amount(check, "weight", stock->weight, OC_MAX_AMOUNT) &&
           oc_validate_margin(check, "thickness", stock->thickness) && check_trim(check, stock) &&
           check_defects(check, stock);
}

static gboolean check_quantities(OcValidation *check, const OcPiece *piece)
{
    if (!check_count(check, "min", piece->min, OC_MAX_QUANTITY) ||
        !check_ceiling(check, "max", piece->max))
        return FALSE;
    if (piece->min <= piece->max)
        return TRUE;
    g_autofree char *min = oc_quantity_format(piece->min), *max = oc_quantity_format(piece->max);
    return OC_FAULT(check, "min", INVALID, _("The minimum, %s, is above the maximum, %s."), min,
                    max);
}

static gboolean check_piece(OcValidation *check, const OcPiece *piece, guint index)
{
    oc_validation_enter(check, OC_SECTION_PIECE, index);
    if (!(piece->turns & OC_TURNS_ANY))
        return OC_FAULT(check, "turns", INVALID, _("At least one turn must be allowed."));
    return oc_validate_side(check, "width", piece->width) &&
           oc_validate_side(check, "height", piece->height) &&
           check_name(check, "name", piece->name) && check_name(check, "align", piece->align) &&
           check_quantities(check, piece) &&
           (!piece->has_value || check_amount(check, "value", piece->value, OC_MAX_AMOUNT)) &&
           oc_validate_margin(check, "bleed", piece->bleed) && oc_validate_shape(check, piece);
}

static gboolean check_align_groups(OcValidation *check)
{
    g_autoptr(GHashTable) forbidden = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < check->job->pieces->len; i++) {
        const OcPiece *piece = oc_job_piece(check->job, i);
        if (!piece->align || !*piece->align)
            continue;
        OcTurns turns = GPOINTER_TO_UINT(g_hash_table_lookup(forbidden, piece->align));
        turns |= ~piece->turns & OC_TURNS_ANY;
        g_hash_table_insert(forbidden, piece->align, GUINT_TO_POINTER(turns));
        if (turns == OC_TURNS_ANY) {
            oc_validation_enter(check, OC_SECTION_PIECE, i);
            return OC_FAULT(check, "align", INVALID,
                            _("The pieces of this group have no allowed turn in common."));
        }
    }
    return TRUE;
}

static gboolean check_lists(OcValidation *check)
{
    const OcJob *job = check->job;
    oc_validation_enter(check, OC_SECTION_JOB, 0);
    if (job->stock->len == 0)
        return OC_FAULT(check, "stock", INVALID, _("The job has no paper to cut."));
    if (job->stock->len > OC_MAX_STOCKS)
        return OC_FAULT(check, "stock", LIMIT, _("A job can have at most %d papers."),
                        OC_MAX_STOCKS);
    if (job->pieces->len > OC_MAX_SIZES)
        return OC_FAULT(check, "pieces", LIMIT, _("A job can have at most %d sizes."),
                        OC_MAX_SIZES);
    if (!check_name(check, "name", job->name))
        return FALSE;
    for (guint i = 0; i < job->stock->len; i++)
        if (!check_stock(check, i))
            return FALSE;
    for (guint i = 0; i < job->pieces->len; i++)
        if (!check_piece(check, oc_job_piece(job, i), i))
            return FALSE;
    return TRUE;
}

static gboolean check_demand(OcValidation *check)
{
    const OcJob *job = check->job;
    oc_validation_enter(check, OC_SECTION_JOB, 0);
    if (job->pieces->len == 0)
        return OC_FAULT(check, "pieces", INVALID, _("The job has no pieces."));
    for (guint i = 0; i < job->pieces->len; i++)
        if (job->goal == OC_GOAL_SHEET || oc_job_piece(job, i)->min > 0)
            return TRUE;
    oc_validation_enter(check, OC_SECTION_PIECE, 0);
    return OC_FAULT(check, "min", INVALID, _("Say how many are wanted of at least one piece."));
}

static gboolean check_settings(OcValidation *check)
{
    const OcCutting *cutting = &check->job->cutting;
    const OcSpoilage *spoilage = &check->job->spoilage;
    oc_validation_enter(check, OC_SECTION_CUTTING, 0);
    if (!oc_validate_margin(check, "gutter", cutting->gutter) ||
        !check_count(check, "stages", cutting->stages, OC_MAX_STAGES) ||
        !check_amount(check, "simplicity", cutting->simplicity, 100) ||
        !check_amount(check, "setup_cost", cutting->setup_cost, OC_MAX_AMOUNT))
        return FALSE;
    oc_validation_enter(check, OC_SECTION_SPOILAGE, 0);
    return check_count(check, "flat", spoilage->flat, OC_MAX_QUANTITY) &&
           check_amount(check, "percent", spoilage->percent, 100);
}

gboolean oc_job_validate(const OcJob *job, OcPlace *place, GError **error)
{
    OcValidation check = {.job = job, .error = error};
    gboolean valid = check_lists(&check) && check_settings(&check) && check_demand(&check) &&
                     check_align_groups(&check) && oc_validate_mix(&check) &&
                     oc_validate_crowding(&check);
    if (!valid && place)
        *place = check.place;
    return valid;
}

gboolean oc_piece_validate(const OcPiece *piece, const char **field, GError **error)
{
    OcValidation check = {.error = error};
    gboolean valid = check_piece(&check, piece, 0);
    *field = check.place.field;
    return valid;
}

static char *describe_place(const OcJob *job, const OcPlace *place)
{
    static const char *const sections[] = {"", "stock", "pieces", "cutting", "spoilage"};
    GString *path = g_string_new(sections[place->section]);
    const char *name = NULL;
    if (place->section == OC_SECTION_STOCK || place->section == OC_SECTION_PIECE) {
        g_string_append_printf(path, "[%u]", place->index);
        name = place->section == OC_SECTION_STOCK ? oc_job_stock(job, place->index)->name
                                                  : oc_job_piece(job, place->index)->name;
    }
    g_string_append_printf(path, "%s%s", path->len ? "." : "", place->field);
    if (place->item >= 0)
        g_string_append_printf(path, "[%d]", place->item);
    if (name && *name) {
        g_autofree char *shown = oc_excerpt(name);
        g_string_append_printf(path, " (%s)", shown);
    }
    return g_string_free(path, FALSE);
}

gboolean oc_job_validate_with_path(const OcJob *job, GError **error)
{
    OcPlace place;
    if (oc_job_validate(job, &place, error))
        return TRUE;
    g_autofree char *path = describe_place(job, &place);
    g_prefix_error(error, "%s: ", path);
    return FALSE;
}
