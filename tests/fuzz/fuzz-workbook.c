/* The XML inside a workbook, which a zip's checksums keep from a fuzzer. Input that starts with
 * "<table" goes into an .ods; other input gives an .xlsx its rows, strings and styles, a line each.
 */
#include "fuzz/fuzz.h"

#include "formats/workbook-maker.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    g_autofree char *padded = g_strconcat(text, "\n\n", NULL);
    g_auto(GStrv) lines = g_strsplit(padded, "\n", 3);
    g_autoptr(GBytes) bytes =
        g_str_has_prefix(text, "<table") ? make_ods(text) : make_xlsx(lines[0], lines[1], lines[2]);
    expect_sound_list(bytes);
    return 0;
}
