#include "formats/expect.h"
#include "formats/file-limits.h"
#include "formats/workbook-maker.h"

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(number) "<c><v>" number "</v></c>"
#define HEADINGS "<row>" TEXT("Width") TEXT("Height") TEXT("Qty") TEXT("Name") "</row>"
#define STYLES                                                                                     \
    "<numFmts><numFmt numFmtId='164' formatCode='0.0\" mm\"'/></numFmts><cellXfs><xf/><xf "        \
    "numFmtId='16'/><xf numFmtId='164'/></cellXfs>"

#define ODS_TEXT(text) "<table-cell><p>" text "</p></table-cell>"
#define ODS_HEADINGS                                                                               \
    "<table><table-row>" ODS_TEXT("Width") ODS_TEXT("Height") ODS_TEXT("Name") "</table-row>"

static void test_files_of_other_programs(void)
{
    static const char *const names[] = {"list-openpyxl.xlsx", "list-xlsxwriter.xlsx",
                                        "list-odfpy.ods"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(GBytes) list = stored_file(names[i]);
        expect_pieces(list, "Card 5x7:3 | Menü 8 1/2x11:1000 | Slip 8 1/2x3 2/3:20",
                      i == 0 ? "These worksheets are not used: Cover.*Remarks*spring fair*Total*"
                             : "*Remarks*spring fair*Total*");
        g_autoptr(GBytes) cut_short = g_bytes_new_from_bytes(list, 0, g_bytes_get_size(list) / 2);
        expect_refused_list(cut_short, OC_INPUT_ERROR_INVALID, "The file is damaged*");
    }
}

static void test_xlsx_cells(void)
{
    g_autoptr(GBytes) list = make_xlsx(
        HEADINGS "<row>" NUMBER("8.4999999999999982") NUMBER("1.125")
            NUMBER("1E3") "<c t='s'><v>0</v></c></row>"
                          "<row><c s='2'><v>210</v></c><c s='2'><v>297</v></c>" NUMBER("2")
                              TEXT("a_x000D_&lt;b&gt;") "</row>",
        "<si><t>名刺</t><rPh><t>メイシ</t></rPh></si>", STYLES);
    expect_pieces(list, "名刺 8 1/2x1 1/8:1000 | a <b> 210x297 mm:2", "*");
}

static void test_xlsx_faults(void)
{
    static const struct {
        const char *rows;
        OcInputError code;
        const char *message;
    } cases[] = {
        {HEADINGS "<row r='7'><c s='1'><v>45420</v></c>" NUMBER("7") "</row>",
         OC_INPUT_ERROR_AMBIGUOUS, "Row 7, column A (Width): *date*"},
        {HEADINGS "<row>" NUMBER("5") NUMBER("7") "<c><f>2*3</f><v/></c></row>",
         OC_INPUT_ERROR_INVALID, "Row 2, column C (Qty): *formula*"},
        {HEADINGS "<row>" NUMBER("5") NUMBER("7") NUMBER("1.234") "</row>", OC_INPUT_ERROR_INVALID,
         "Row 2, column C (Qty): *whole*"},
        {HEADINGS "<row>" NUMBER("5") "<c t='e'><v>#REF!</v></c></row>", OC_INPUT_ERROR_INVALID,
         "Row 2, column B (Height): “#REF!”*"},
        {"<row><c t='s'><v>3</v></c></row>", OC_INPUT_ERROR_INVALID, "The file is damaged*"},
        {"<row>", OC_INPUT_ERROR_INVALID, "The file is damaged*"},
        {"<row><c r='XFD1'><v>3</v></c></row>", OC_INPUT_ERROR_LIMIT, "*256 columns."},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GBytes) list = make_xlsx(cases[i].rows, "", STYLES);
        expect_refused_list(list, cases[i].code, cases[i].message);
    }
}

static void test_ods_cells(void)
{
    g_autoptr(GBytes) list = make_ods(
        ODS_HEADINGS "<table-row number-rows-repeated='2'>"
                     "<table-cell o:value-type='float' o:value='8.5' "
                     "number-columns-repeated='2'><p>9</p></table-cell>"
                     "<table-cell><annotation><p>rush</p></annotation><p>Big<s/><span>card</span></"
                     "p></table-cell></table-row>"
                     "<table-row><table-cell o:value-type='float' o:value='21' "
                     "number-columns-repeated='2'><p>21,0 cm</p></table-cell></table-row></table>");
    expect_pieces(list, "Big card 8 1/2x8 1/2:0 | Big card 8 1/2x8 1/2:0 | 210x210 mm:0", "*");
    g_autoptr(GBytes) dated = make_ods(
        ODS_HEADINGS
        "<table-row><table-cell o:value-type='date' "
        "o:date-value='2024-05-08'><p>5/8</p></table-cell>" ODS_TEXT("7") "</table-row></table>");
    expect_refused_list(dated, OC_INPUT_ERROR_AMBIGUOUS, "Row 2, column A (Width): *date*");
    g_autoptr(GBytes) endless =
        make_ods("<table><table-row number-rows-repeated='4000000000'>" ODS_TEXT(
            "5x7") "</table-row></table>");
    expect_refused_list(endless, OC_INPUT_ERROR_LIMIT, "*50000 rows.");
}

static void test_entities_are_never_read(void)
{
    const char *beside = g_test_get_filename(G_TEST_DIST, "files", "job-1.offcut", NULL);
    g_autofree char *content = g_strdup_printf(
        "<!DOCTYPE table [<!ENTITY other SYSTEM '%s'>]><table><table-row>" ODS_TEXT("&other;")
            ODS_TEXT("5x7") "</table-row></table>",
        beside);
    g_autoptr(GBytes) list = make_zip(&(ZipPart){"content.xml", content}, 1, FALSE);
    expect_refused_list(list, OC_INPUT_ERROR_UNSUPPORTED, "*entities*");
}

static GBytes *make_repetitive_xlsx(const char *repeated, gsize times)
{
    g_autoptr(GString) rows = g_string_new(repeated);
    while (rows->len < times * strlen(repeated))
        g_string_append_len(rows, rows->str,
                            (gssize)MIN(rows->len, times * strlen(repeated) - rows->len));
    return make_xlsx(rows->str, "", "");
}

/* Rewrites the unpacked size of each large part, in its own header and in the zip's directory. */
static GBytes *understate_sizes(GBytes *zip)
{
    gsize length = 0;
    guint8 *data = g_bytes_unref_to_data(zip, &length);
    for (gsize i = 0; i + 28 <= length; i++) {
        gsize field = memcmp(data + i, "PK\1\2", 4) == 0   ? 24
                      : memcmp(data + i, "PK\3\4", 4) == 0 ? 22
                                                           : 0;
        if (field)
            data[i + field + 3] = 0;
    }
    return g_bytes_new_take(data, length);
}

static void test_limits(void)
{
    g_autoptr(GBytes) deep = make_repetitive_xlsx("<row>", OC_MAX_NESTING);
    expect_refused_list(deep, OC_INPUT_ERROR_LIMIT, "*64 levels.");
    g_autofree char *spaces = g_strnfill(60000, ' ');
    g_autofree char *row = g_strconcat("<row/>", spaces, NULL);
    GBytes *huge = make_repetitive_xlsx(row, OC_MAX_UNPACKED_BYTES / strlen(row) + 20);
    expect_refused_list(huge, OC_INPUT_ERROR_LIMIT, "*unpacks to more than the limit of 64 MB.");
    g_autoptr(GBytes) disguised = understate_sizes(huge);
    expect_refused_list(disguised, OC_INPUT_ERROR_LIMIT,
                        "*unpacks to more than the limit of 64 MB.");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/workbook/other-programs", test_files_of_other_programs);
    g_test_add_func("/workbook/xlsx-cells", test_xlsx_cells);
    g_test_add_func("/workbook/xlsx-faults", test_xlsx_faults);
    g_test_add_func("/workbook/ods-cells", test_ods_cells);
    g_test_add_func("/workbook/entities", test_entities_are_never_read);
    g_test_add_func("/workbook/limits", test_limits);
    return g_test_run();
}
