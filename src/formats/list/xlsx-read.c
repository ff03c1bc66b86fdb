/* Office Open XML workbooks (ECMA-376): the visible worksheets, in the order of their tabs. */
#include "formats/list/readers.h"

#include <glib/gi18n-lib.h>

#include "formats/file-limits.h"
#include "formats/list/xlsx-styles.h"
#include "model/input-error.h"

#define MAX_LINKS 5000

/* The parts that one part points to. */
typedef struct {
    const char *folder;
    GHashTable *parts; /* By a link's id, and by the last word of its type, such as "/styles". */
} Links;

typedef struct {
    OcBook *book;
    OcPackage *package;
    GHashTable *parts;
    GPtrArray *shared;
    gsize shared_bytes;
    GArray *styles;
    GString *characters, *value;

    guint row, column, style;
    char type; /* The first letter of the cell's type, and 'i' for all inline text. */
    gboolean has_formula;
} Workbook;

/* Pronunciation guides would run into Japanese names. */
static const char *const skipped[] = {"rPh", "extLst", "headerFooter", NULL};

static void on_link(gpointer data, const char *name, const OcXmlTag *tag, GError **error)
{
    Links *links = data;
    const char *id = oc_xml_attribute(tag, "Id"), *type = oc_xml_attribute(tag, "Type");
    const char *target = oc_xml_attribute(tag, "Target");
    if (!id || !type || !target || !strchr(type, '/') ||
        strlen(id) + strlen(type) + strlen(target) > 1024 ||
        g_hash_table_size(links->parts) > MAX_LINKS)
        return;
    g_autofree char *part = g_canonicalize_filename(target, links->folder);
    g_hash_table_insert(links->parts, g_strdup(id), g_strdup(part + 1));
    g_hash_table_insert(links->parts, g_strdup(strrchr(type, '/')), g_strdup(part + 1));
}

/* The package's own links are those of the part "". */
static GHashTable *read_links(OcPackage *package, const char *part, GError **error)
{
    const char *base = strrchr(part, '/') ? strrchr(part, '/') + 1 : part;
    g_autofree char *folder = g_strdup_printf("/%.*s", (int)(base - part), part);
    g_autofree char *list = g_strdup_printf("%s_rels/%s.rels", folder + 1, base);
    g_autoptr(GHashTable) parts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Links links = {folder, parts};
    OcXmlHandlers handlers = {.start = on_link, .data = &links};
    return oc_package_parse(package, list, &handlers, error) ? g_steal_pointer(&parts) : NULL;
}

/* A character that XML cannot hold is written as _x000D_. */
static void append_unescaped(GString *value, const char *text)
{
    while (*text) {
        gboolean escaped = g_str_has_prefix(text, "_x") &&
                           strspn(text + 2, "0123456789ABCDEFabcdef") == 4 && text[6] == '_';
        gunichar character = escaped ? (gunichar)g_ascii_strtoull(text + 2, NULL, 16) : 0;
        if (character && g_unichar_validate(character)) {
            g_string_append_unichar(value, character);
            text += strlen("_x000D_");
        } else {
            g_string_append_c(value, *text++);
        }
    }
}

/* "C7" is column 2. */
static guint column_of(const char *reference)
{
    guint column = 0;
    for (; g_ascii_isupper(*reference) && column <= OC_MAX_COLUMNS; reference++)
        column = column * 26 + (guint)(*reference - 'A' + 1);
    return MAX(column, 1) - 1;
}

static void on_start(gpointer data, const char *name, const OcXmlTag *tag, GError **error)
{
    Workbook *workbook = data;
    g_string_truncate(workbook->characters, 0);
    if (g_str_equal(name, "row")) {
        workbook->row = oc_xml_count(tag, "r", workbook->row + 1);
        workbook->column = 0;
    } else if (g_str_equal(name, "c")) {
        const char *reference = oc_xml_attribute(tag, "r"), *type = oc_xml_attribute(tag, "t");
        workbook->column = reference ? column_of(reference) : workbook->column;
        workbook->type = *(!type ? "n" : g_str_equal(type, "str") ? "i" : type);
        workbook->style = oc_xml_count(tag, "s", 0);
        workbook->has_formula = FALSE;
        g_string_truncate(workbook->value, 0);
    } else if (g_str_equal(name, "f")) {
        workbook->has_formula = TRUE;
    }
}

static void add_cell(Workbook *workbook, GError **error)
{
    static const OcCellStyle plain = {0};
    const OcCellStyle *style = workbook->style < workbook->styles->len
                                   ? &g_array_index(workbook->styles, OcCellStyle, workbook->style)
                                   : &plain;
    OcCell cell = {workbook->value->str, OC_CELL_TEXT};
    g_autofree char *number = NULL;
    guint64 index = 0;
    if (!*cell.text) {
        if (workbook->has_formula && workbook->type == 'n')
            cell = (OcCell){"=", OC_CELL_UNCOMPUTED};
    } else if (workbook->type == 's') {
        if (!g_ascii_string_to_unsigned(cell.text, 10, 0, G_MAXUINT, &index, NULL) ||
            index >= workbook->shared->len) {
            oc_package_refuse_damaged(error);
            return;
        }
        cell.text = g_ptr_array_index(workbook->shared, index);
    } else if (workbook->type == 'b') {
        cell.text = *cell.text == '0' ? "FALSE" : "TRUE";
    } else if (workbook->type == 'd' || (workbook->type == 'n' && style->is_date)) {
        cell.kind = OC_CELL_DATE;
    } else if (workbook->type == 'n') {
        number = oc_number_cell_text(cell.text, style->decoration);
        cell = (OcCell){number, OC_CELL_NUMBER};
    }
    oc_book_add_cell(workbook->book, workbook->row, workbook->column++, cell, error);
}

static void on_end(gpointer data, const char *name, GError **error)
{
    Workbook *workbook = data;
    if (g_str_equal(name, "t") || g_str_equal(name, "v")) {
        append_unescaped(workbook->value, workbook->characters->str);
    } else if (g_str_equal(name, "c") && workbook->book->grids->len > 0) {
        add_cell(workbook, error);
    } else if (g_str_equal(name, "si")) {
        workbook->shared_bytes += workbook->value->len;
        g_ptr_array_add(workbook->shared,
                        g_string_chunk_insert(workbook->book->texts, workbook->value->str));
        g_string_truncate(workbook->value, 0);
    }
    g_string_truncate(workbook->characters, 0);
    gboolean too_much = workbook->shared->len > OC_MAX_CELLS ||
                        workbook->shared_bytes + workbook->value->len > OC_MAX_LIST_BYTES;
    if (too_much && !*error)
        oc_refuse(error, OC_INPUT_ERROR_LIMIT, _("The workbook holds too much text."));
}

static gboolean read_part(Workbook *workbook, const char *part, GError **error)
{
    OcXmlHandlers handlers = {on_start, on_end, workbook->characters, skipped, workbook};
    workbook->row = 0;
    return oc_package_parse(workbook->package, part, &handlers, error);
}

static void on_tab(gpointer data, const char *name, const OcXmlTag *tag, GError **error)
{
    Workbook *workbook = data;
    const char *id = oc_xml_attribute(tag, "id"), *state = oc_xml_attribute(tag, "state");
    if (!g_str_equal(name, "sheet") || (state && !g_str_equal(state, "visible")))
        return;
    const char *part = id ? g_hash_table_lookup(workbook->parts, id) : NULL;
    if (!part)
        oc_package_refuse_damaged(error);
    else if (oc_book_add_grid(workbook->book, oc_xml_attribute(tag, "name"), error))
        read_part(workbook, part, error);
}

gboolean oc_xlsx_read(OcBook *book, OcPackage *package, GError **error)
{
    g_autoptr(GHashTable) top = read_links(package, "", error);
    if (!top)
        return FALSE;
    const char *main_part = g_hash_table_lookup(top, "/officeDocument");
    if (!main_part)
        return oc_package_refuse_damaged(error);
    g_autoptr(GHashTable) parts = read_links(package, main_part, error);
    if (!parts)
        return FALSE;

    g_autoptr(GPtrArray) shared = g_ptr_array_new();
    g_autoptr(GArray) styles = g_array_new(FALSE, FALSE, sizeof(OcCellStyle));
    g_autoptr(GString) characters = g_string_new(NULL), value = g_string_new(NULL);
    Workbook workbook = {.book = book,
                         .package = package,
                         .parts = parts,
                         .shared = shared,
                         .styles = styles,
                         .characters = characters,
                         .value = value};
    const char *strings_part = g_hash_table_lookup(parts, "/sharedStrings");
    const char *styles_part = g_hash_table_lookup(parts, "/styles");
    OcXmlHandlers tabs = {.start = on_tab, .data = &workbook};
    return (!strings_part || read_part(&workbook, strings_part, error)) &&
           (!styles_part || oc_xlsx_read_styles(package, styles_part, styles, error)) &&
           oc_package_parse(package, main_part, &tabs, error);
}
