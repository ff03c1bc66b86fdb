/* The readers behind oc_book_read(). Each adds its grids to the book. */
#pragma once

#include "formats/list/book-read.h"
#include "formats/list/package.h"

gboolean oc_csv_read(OcBook *book, GBytes *bytes, const OcTextOptions *options, GError **error);
gboolean oc_xlsx_read(OcBook *book, OcPackage *package, GError **error);
gboolean oc_ods_read(OcBook *book, OcPackage *package, GError **error);
