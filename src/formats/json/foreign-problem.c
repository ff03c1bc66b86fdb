/* guillotine-cutter's problem file: one sheet, no rotation, any number of each item. It names no
 * unit, so its figures are taken as millimetres. */
#include "formats/json/job-json.h"

#include <glib/gi18n-lib.h>

#include "model/job-limits.h"

static void read_item(OcJsonReader *reader, const OcJson *item, OcJob *job)
{
    if (!oc_read_object(reader, item, "id width* height* value"))
        return;
    OcRect size = oc_read_rect(reader, item);
    OcPiece *piece = oc_job_add_piece(job, size.width, size.height);
    piece->name = oc_read_name(reader, oc_json_member(item, "id"));
    piece->has_value = oc_json_member(item, "value") != NULL;
    piece->value = oc_read_amount(reader, oc_json_member(item, "value"), 0);
    piece->turns = OC_TURNS_UPRIGHT;
}

OcJob *oc_read_foreign_problem(OcJsonReader *reader, const OcJson *problem)
{
    OcJob *job = oc_job_new(OC_UNIT_MM, OC_GOAL_SHEET);
    OcStock *sheet = oc_job_add_stock(job, 0, 0);
    reader->unit = job->unit;
    if (!oc_read_object(reader, problem, "sheet_size* items* defects"))
        return job;
    const OcJson *size = oc_json_member(problem, "sheet_size");
    if (oc_json_length(oc_read_array(reader, size, G_MAXUINT)) != 2) {
        oc_reader_refuse(reader, size, OC_INPUT_ERROR_INVALID,
                         _("Give two lengths: the width and the height."));
        return job;
    }
    sheet->width = oc_read_length(reader, size + 1, 0);
    sheet->height = oc_read_length(reader, size + 2, 0);
    oc_read_rects(reader, oc_json_member(problem, "defects"), OC_MAX_DEFECTS, sheet->defects);
    const OcJson *items = oc_read_array(reader, oc_json_member(problem, "items"), OC_MAX_SIZES);
    OC_JSON_FOREACH (item, items)
        read_item(reader, item, job);
    return job;
}
