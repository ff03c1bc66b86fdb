/* What has its default is left out. */
#include "formats/json/job-json.h"

#include "model/length-text.h"

static void write_any_length(OcJsonWriter *writer, const char *key, OcLength length)
{
    if (length != 0)
        oc_write_length(writer, key, length);
}

static void write_any_count(OcJsonWriter *writer, const char *key, gint64 count, gint64 usual)
{
    if (count != usual)
        oc_write_count(writer, key, count);
}

static void write_any_amount(OcJsonWriter *writer, const char *key, double amount)
{
    if (amount != 0)
        oc_write_amount(writer, key, amount);
}

static void write_rects(OcJsonWriter *writer, const char *key, const GArray *rects)
{
    oc_write_row(writer, key, '[');
    for (guint i = 0; i < rects->len; i++) {
        oc_write_row(writer, NULL, '{');
        oc_write_rect(writer, &g_array_index(rects, OcRect, i));
        oc_write_end(writer, '}');
    }
    oc_write_end(writer, ']');
}

static void write_trim(OcJsonWriter *writer, const OcTrim *trim)
{
    if (!trim->left && !trim->right && !trim->top && !trim->bottom)
        return;
    oc_write_row(writer, "trim", '{');
    oc_write_length(writer, "left", trim->left);
    oc_write_length(writer, "right", trim->right);
    oc_write_length(writer, "top", trim->top);
    oc_write_length(writer, "bottom", trim->bottom);
    oc_write_end(writer, '}');
}

static void write_stock(OcJsonWriter *writer, const OcStock *stock, OcGoal goal)
{
    oc_write_row(writer, NULL, '{');
    oc_write_string(writer, "name", stock->name);
    oc_write_length(writer, "width", stock->width);
    if (goal != OC_GOAL_ROLL || stock->height)
        oc_write_length(writer, "height", stock->height);
    write_any_count(writer, "count", stock->count, OC_UNLIMITED);
    if (stock->has_cost)
        oc_write_amount(writer, "cost", stock->cost);
    oc_write_string(writer, "grain", stock->grain ? oc_grain_names[stock->grain] : NULL);
    write_trim(writer, &stock->trim);
    if (stock->defects->len > 0)
        write_rects(writer, "defects", stock->defects);
    write_any_amount(writer, "weight", stock->weight);
    write_any_length(writer, "thickness", stock->thickness);
    write_any_count(writer, "shelf_id", stock->shelf_id, 0);
    oc_write_end(writer, '}');
}

static void write_turns(OcJsonWriter *writer, OcTurns turns)
{
    if (turns == OC_TURNS_UPRIGHT) {
        oc_write_boolean(writer, "rotate", FALSE);
    } else if (turns != OC_TURNS_ANY) {
        oc_write_row(writer, "turns", '[');
        for (int degrees = 0; degrees < 360; degrees += 90)
            if (turns & OC_TURN(degrees))
                oc_write_count(writer, NULL, degrees);
        oc_write_end(writer, ']');
    }
}

static void write_shape(OcJsonWriter *writer, const OcPiece *piece)
{
    oc_write_string(writer, "shape", piece->shape ? oc_shape_names[piece->shape] : NULL);
    if (piece->shape == OC_SHAPE_TRAPEZOID) {
        oc_write_length(writer, "top", piece->top);
        oc_write_length(writer, "inset", piece->inset);
    } else if (piece->shape == OC_SHAPE_OUTLINE) {
        write_rects(writer, "rects", piece->rects);
    }
    if (piece->mirror)
        oc_write_boolean(writer, "mirror", TRUE);
    if (piece->split.allowed) {
        oc_write_row(writer, "split", '{');
        write_any_count(writer, "max_parts", piece->split.max_parts, 0);
        write_any_length(writer, "min_length", piece->split.min_length);
        write_any_length(writer, "step", piece->split.step);
        oc_write_end(writer, '}');
    }
}

static void write_piece(OcJsonWriter *writer, const OcPiece *piece)
{
    oc_write_row(writer, NULL, '{');
    oc_write_string(writer, "name", piece->name);
    oc_write_length(writer, "width", piece->width);
    oc_write_length(writer, "height", piece->height);
    write_any_count(writer, "min", piece->min, 0);
    write_any_count(writer, "max", piece->max, OC_UNLIMITED);
    if (piece->has_value)
        oc_write_amount(writer, "value", piece->value);
    write_turns(writer, piece->turns);
    oc_write_string(writer, "grain", piece->grain ? oc_grain_names[piece->grain] : NULL);
    oc_write_string(writer, "align", piece->align);
    write_any_length(writer, "bleed", piece->bleed);
    write_shape(writer, piece);
    oc_write_end(writer, '}');
}

static void write_settings(OcJsonWriter *writer, const OcJob *job)
{
    const OcCutting *cutting = &job->cutting;
    oc_write_row(writer, "cutting", '{');
    oc_write_boolean(writer, "guillotine", cutting->guillotine);
    write_any_length(writer, "gutter", cutting->gutter);
    write_any_count(writer, "stages", cutting->stages, 0);
    write_any_amount(writer, "simplicity", cutting->simplicity);
    write_any_amount(writer, "setup_cost", cutting->setup_cost);
    oc_write_end(writer, '}');
    if (job->spoilage.flat != 0 || job->spoilage.percent != 0) {
        oc_write_row(writer, "spoilage", '{');
        oc_write_count(writer, "flat", job->spoilage.flat);
        oc_write_amount(writer, "percent", job->spoilage.percent);
        oc_write_end(writer, '}');
    }
}

void oc_write_job(OcJsonWriter *writer, const char *key, const OcJob *job)
{
    oc_write_block(writer, key, '{');
    oc_write_string(writer, "format", "offcut-job");
    oc_write_count(writer, "version", OC_FORMAT_VERSION);
    oc_write_string(writer, "name", job->name);
    oc_write_string(writer, "unit", oc_unit_id(job->unit));
    oc_write_string(writer, "goal", oc_goal_names[job->goal]);
    oc_write_block(writer, "stock", '[');
    for (guint i = 0; i < job->stock->len; i++)
        write_stock(writer, oc_job_stock(job, i), job->goal);
    oc_write_end(writer, ']');
    oc_write_block(writer, "pieces", '[');
    for (guint i = 0; i < job->pieces->len; i++)
        write_piece(writer, oc_job_piece(job, i));
    oc_write_end(writer, ']');
    write_settings(writer, job);
    oc_write_end(writer, '}');
}
