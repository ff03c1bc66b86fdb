#include "cli/rule-file.h"

#include <glib/gi18n-lib.h>

#include "formats/file-io.h"
#include "model/input-error.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

static char *describe_fault(const OcRuleFault *fault)
{
    g_autofree char *word = oc_excerpt(fault->word);
    switch (fault->kind) {
    case OC_RULE_FAULT_UNKNOWN_WORD:
        return g_strdup_printf(_("Rules have no word “%s”"), word);
    case OC_RULE_FAULT_UNEXPECTED:
        return g_strdup_printf(_("“%s” cannot stand here"), word);
    case OC_RULE_FAULT_PART_COUNT:
        return g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "“%s” takes %d part", "“%s” takes %d parts", fault->parts),
            word, fault->parts);
    case OC_RULE_FAULT_TOO_LONG:
        return g_strdup_printf(_("A rule has at most %d words"), OC_RULE_MAX_WORDS);
    default:
        return g_strdup(_("The rule is unfinished"));
    }
}

OcRule *oc_cli_rule_load(const char *path, GError **error)
{
    if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
        if (g_ascii_strcasecmp(path, "bred") == 0)
            return oc_rule_new_shipped();
        if (g_ascii_strcasecmp(path, "cons") == 0)
            return oc_rule_new_cons();
    }
    g_autoptr(GBytes) bytes = oc_file_read(path, error);
    if (!bytes)
        return NULL;
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    g_autofree char *text = g_utf8_make_valid(size ? data : "", (gssize)size);
    gsize skip = g_str_has_prefix(text, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0;

    OcRuleFault fault;
    OcRule *rule = oc_rule_parse(text + skip, &fault);
    if (!rule) {
        g_autofree char *name = g_filename_display_name(path);
        g_autofree char *cause = describe_fault(&fault);
        oc_refuse(error, OC_INPUT_ERROR_INVALID, "%s:%d: %s", name, fault.line, cause);
    }
    return rule;
}
