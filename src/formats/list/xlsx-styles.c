#include "formats/list/xlsx-styles.h"

/* Excel's own limit is 65,490. */
#define MAX_STYLES 65536

typedef struct {
    GHashTable *formats; /* From an id to its OcCellStyle. */
    GArray *styles;
    gboolean in_cell_styles;
} Styles;

static OcCellStyle read_format_code(const char *code)
{
    OcCellStyle style = {0};
    g_autoptr(GString) literal = g_string_new(NULL);
    gboolean quoted = FALSE, bracketed = FALSE;
    if (g_ascii_strncasecmp(code, "General", strlen("General")) == 0)
        code += strlen("General");
    for (; *code && (quoted || *code != ';'); code++) {
        if (*code == '"')
            quoted = !quoted;
        else if (quoted)
            g_string_append_c(literal, *code);
        else if (*code == '\\' && code[1])
            g_string_append_c(literal, *++code);
        else if (*code == '[' || *code == ']')
            bracketed = *code == '[';
        else if (!bracketed && strchr("dmyhDMYH", *code))
            style.is_date = TRUE;
    }
    if (literal->len < sizeof style.decoration)
        g_strlcpy(style.decoration, literal->str, sizeof style.decoration);
    return style;
}

/* The formats that ECMA-376 numbers and a file therefore does not spell out. */
static gboolean is_built_in_date(guint id)
{
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58);
}

static void on_start(gpointer data, const char *name, const OcXmlTag *tag, GError **error)
{
    Styles *state = data;
    guint id = oc_xml_count(tag, "numFmtId", 0);
    const char *code = oc_xml_attribute(tag, "formatCode");
    const OcCellStyle *own = g_hash_table_lookup(state->formats, GUINT_TO_POINTER(id));
    if (g_str_equal(name, "cellXfs")) {
        state->in_cell_styles = TRUE;
    } else if (code && g_hash_table_size(state->formats) < MAX_STYLES) {
        OcCellStyle style = read_format_code(code);
        g_hash_table_insert(state->formats, GUINT_TO_POINTER(id), g_memdup2(&style, sizeof style));
    } else if (state->in_cell_styles && g_str_equal(name, "xf") &&
               state->styles->len < MAX_STYLES) {
        OcCellStyle style = own ? *own : (OcCellStyle){.is_date = is_built_in_date(id)};
        g_array_append_val(state->styles, style);
    }
}

gboolean oc_xlsx_read_styles(OcPackage *package, const char *part, GArray *styles, GError **error)
{
    static const char *const skipped[] = {"cellStyleXfs", "dxfs", NULL};
    g_autoptr(GHashTable) formats = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Styles state = {formats, styles, FALSE};
    OcXmlHandlers handlers = {.start = on_start, .skipped = skipped, .data = &state};
    return oc_package_parse(package, part, &handlers, error);
}
