#include "formats/list/readers.h"

#include <glib/gi18n-lib.h>

#include "formats/file-limits.h"
#include "model/input-error.h"

static gboolean starts_with(GBytes *bytes, const char *signature)
{
    return g_bytes_get_size(bytes) >= strlen(signature) &&
           memcmp(g_bytes_get_data(bytes, NULL), signature, strlen(signature)) == 0;
}

static gboolean read_any(OcBook *book, GBytes *bytes, const OcTextOptions *options, GError **error)
{
    if (g_bytes_get_size(bytes) > OC_MAX_LIST_BYTES)
        return oc_refuse(error, OC_INPUT_ERROR_LIMIT,
                         _("The file is larger than the limit of %d MB."),
                         (int)(OC_MAX_LIST_BYTES / OC_MEGABYTE));
    if (starts_with(bytes, "\xD0\xCF\x11\xE0"))
        return oc_refuse(error, OC_INPUT_ERROR_UNSUPPORTED,
                         _("This is an old .xls workbook, or one with a password. Save it as .xlsx "
                           "or CSV, with no password."));
    if (starts_with(bytes, "%PDF-"))
        return oc_refuse(error, OC_INPUT_ERROR_UNSUPPORTED,
                         _("This is a PDF. A list must be CSV, TSV, .xlsx or .ods."));
    if (!starts_with(bytes, "PK\3\4"))
        return oc_csv_read(book, bytes, options, error);
    OcPackage package = {.bytes = bytes};
    return oc_package_has(&package, "content.xml") ? oc_ods_read(book, &package, error)
                                                   : oc_xlsx_read(book, &package, error);
}

OcBook *oc_book_read(GBytes *bytes, const OcTextOptions *options, GError **error)
{
    static const OcTextOptions detect = {0};
    g_autoptr(OcBook) book = oc_book_new();
    if (!read_any(book, bytes, options ? options : &detect, error))
        return NULL;
    for (guint i = book->grids->len; i-- > 0;)
        if (oc_book_grid(book, i)->rows->len == 0)
            g_ptr_array_remove_index(book->grids, i);
    if (book->grids->len > 0)
        return g_steal_pointer(&book);
    oc_refuse(error, OC_INPUT_ERROR_INVALID, _("The list is empty."));
    return NULL;
}
