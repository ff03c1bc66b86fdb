#include "formats/job-file.h"

#include "formats/file-io.h"
#include "formats/json/job-json.h"
#include "model/validate.h"

gboolean oc_json_is_plan(const OcJson *root)
{
    const OcJson *format = oc_json_member(root, "format");
    if (!format)
        return oc_json_member(root, "job") && oc_json_member(root, "status");
    return format->type == OC_JSON_STRING && g_ascii_strcasecmp(format->text, "offcut-plan") == 0;
}

OcJob *oc_read_document_job(OcJsonReader *reader)
{
    const OcJson *root = reader->root, *problem = oc_json_member(root, "problem");
    if (problem && !oc_json_member(root, "format"))
        return oc_read_foreign_problem(reader, problem);
    if (!oc_json_is_plan(root))
        return oc_read_job(reader, root);
    oc_read_format(reader, root, "offcut-plan");
    oc_read_object(reader, root,
                   "format version job* status* objective bound seconds layouts reasons");
    return oc_read_job(reader, oc_json_member(root, "job"));
}

OcJob *oc_job_draft_from_json(const char *data, gssize length, GError **error)
{
    OcJsonReader reader;
    g_autoptr(OcJob) job =
        oc_reader_open(&reader, data, length) ? oc_read_document_job(&reader) : NULL;
    return oc_reader_close(&reader, error) ? g_steal_pointer(&job) : NULL;
}

OcJob *oc_job_from_json(const char *data, gssize length, GError **error)
{
    g_autoptr(OcJob) job = oc_job_draft_from_json(data, length, error);
    return job && oc_job_validate_with_path(job, error) ? g_steal_pointer(&job) : NULL;
}

char *oc_job_to_json(const OcJob *job)
{
    OcJsonWriter writer = oc_writer_start(job->unit);
    oc_write_job(&writer, NULL, job);
    return oc_writer_finish(&writer);
}

OcJob *oc_job_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = oc_file_read(path, error);
    if (!bytes)
        return NULL;
    OcJob *job =
        oc_job_from_json(g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes), error);
    if (!job)
        oc_file_prefix_error(error, path);
    return job;
}

gboolean oc_job_save(const OcJob *job, const char *path, GError **error)
{
    g_autofree char *text = oc_job_to_json(job);
    return oc_file_write(path, text, -1, error);
}
