#include "formats/workbook-maker.h"

#include <archive.h>
#include <archive_entry.h>

#define LINK(id, type, target)                                                                     \
    "<Relationship Id='" id "' Type='urn:x/" type "' Target='" target "'/>"

static la_ssize_t append(struct archive *archive, void *zip, const void *data, size_t length)
{
    g_byte_array_append(zip, data, (guint)length);
    return (la_ssize_t)length;
}

GBytes *make_zip(const ZipPart *parts, gsize count, gboolean compress)
{
    GByteArray *zip = g_byte_array_new();
    struct archive *archive = archive_write_new();
    archive_write_set_format_zip(archive);
    archive_write_set_options(archive, compress ? "compression-level=1" : "compression=store");
    archive_write_set_bytes_in_last_block(archive, 1);
    archive_write_open(archive, zip, NULL, append, NULL);
    for (gsize i = 0; i < count; i++) {
        if (!parts[i].text)
            continue;
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, parts[i].name);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)strlen(parts[i].text));
        archive_write_header(archive, entry);
        archive_write_data(archive, parts[i].text, strlen(parts[i].text));
        archive_entry_free(entry);
    }
    archive_write_free(archive);
    return g_byte_array_free_to_bytes(zip);
}

GBytes *make_xlsx(const char *rows, const char *strings, const char *styles)
{
    g_autofree char *sheet =
        g_strconcat("<worksheet><sheetData>", rows, "</sheetData></worksheet>", NULL);
    g_autofree char *shared = g_strconcat("<sst>", strings, "</sst>", NULL);
    g_autofree char *style_sheet = g_strconcat("<styleSheet>", styles, "</styleSheet>", NULL);
    const ZipPart parts[] = {
        {"_rels/.rels",
         "<Relationships>" LINK("a", "officeDocument", "xl/workbook.xml") "</Relationships>"},
        {"xl/workbook.xml",
         "<workbook xmlns:r='urn:r'><sheets><sheet name='List' r:id='a'/></sheets></workbook>"},
        {"xl/_rels/workbook.xml.rels", "<Relationships>" LINK("a", "worksheet", "/xl/sheet.xml")
                                           LINK("b", "sharedStrings", "strings.xml") LINK(
                                               "c", "styles", "styles.xml") "</Relationships>"},
        {"xl/sheet.xml", sheet},
        {"xl/strings.xml", shared},
        {"xl/styles.xml", style_sheet},
    };
    return make_zip(parts, G_N_ELEMENTS(parts), strlen(rows) > 100000);
}

GBytes *make_ods(const char *tables)
{
    g_autofree char *content = g_strconcat("<o:spreadsheet xmlns:o='urn:o' xmlns='urn:t'>", tables,
                                           "</o:spreadsheet>", NULL);
    return make_zip(&(ZipPart){"content.xml", content}, 1, strlen(tables) > 100000);
}
