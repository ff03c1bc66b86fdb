#include "formats/list-file.h"

#include "formats/file-io.h"
#include "formats/list/book-read.h"
#include "formats/list/list.h"

static void collect_notes(const OcList *list, const OcBook *book, const OcColumns *columns,
                          GPtrArray *notes)
{
    for (guint i = 0; i < list->notes->len; i++)
        g_ptr_array_add(notes, g_strdup(g_ptr_array_index(list->notes, i)));
    for (guint row = 0; row < list->outcomes->len; row++)
        if (oc_list_outcome(list, row)->message)
            g_ptr_array_add(notes,
                            oc_outcome_describe(oc_list_outcome(list, row), book, columns, row));
}

static OcList *read_list(GBytes *bytes, OcListKind kind, OcUnit unit, const char *encoding,
                         GPtrArray *notes, GError **error)
{
    g_autoptr(OcBook) book = oc_book_read(bytes, &(OcTextOptions){.encoding = encoding}, error);
    if (!book)
        return NULL;
    OcColumns columns = oc_columns_guess(book, -1, kind, unit);
    g_autoptr(OcList) list = oc_list_read(book, &columns);
    if (list->list_error || list->row_error) {
        g_propagate_error(error,
                          g_error_copy(list->list_error ? list->list_error : list->row_error));
        return NULL;
    }
    if (notes)
        collect_notes(list, book, &columns, notes);
    return g_steal_pointer(&list);
}

gboolean oc_job_read_pieces(OcJob *job, GBytes *bytes, const char *encoding, GPtrArray *notes,
                            GError **error)
{
    g_autoptr(OcList) list = read_list(bytes, OC_LIST_PIECES, job->unit, encoding, notes, error);
    for (guint i = 0; list && i < list->pieces->len; i++)
        g_ptr_array_add(job->pieces, oc_piece_copy(g_ptr_array_index(list->pieces, i)));
    return list != NULL;
}

gboolean oc_job_read_defects(OcJob *job, guint stock, GBytes *bytes, const char *encoding,
                             GPtrArray *notes, GError **error)
{
    g_autoptr(OcList) list = read_list(bytes, OC_LIST_DEFECTS, job->unit, encoding, notes, error);
    if (list)
        g_array_append_vals(oc_job_stock(job, stock)->defects, list->defects->data,
                            list->defects->len);
    return list != NULL;
}

static gboolean name_file(gboolean succeeded, const char *path, GError **error)
{
    if (!succeeded)
        oc_file_prefix_error(error, path);
    return succeeded;
}

gboolean oc_job_load_pieces(OcJob *job, const char *path, const char *encoding, GPtrArray *notes,
                            GError **error)
{
    g_autoptr(GBytes) bytes = oc_file_read(path, error);
    return bytes && name_file(oc_job_read_pieces(job, bytes, encoding, notes, error), path, error);
}

gboolean oc_job_load_defects(OcJob *job, guint stock, const char *path, const char *encoding,
                             GPtrArray *notes, GError **error)
{
    g_autoptr(GBytes) bytes = oc_file_read(path, error);
    return bytes &&
           name_file(oc_job_read_defects(job, stock, bytes, encoding, notes, error), path, error);
}
