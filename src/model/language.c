#include "config.h"

#include "model/language.h"

#include <langinfo.h>
#include <libintl.h>
#include <locale.h>

#define MEASUREMENT_US 2

/* The programs are built two folders below the build folder's top. */
static char *find_built_translations(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    if (!program)
        return NULL;
    g_autofree char *top = g_canonicalize_filename("../../..", program);
    g_autofree char *mark = g_build_filename(top, "meson-info", NULL);
    return g_file_test(mark, G_FILE_TEST_IS_DIR) ? g_build_filename(top, "po", NULL) : NULL;
}

void oc_language_init(void)
{
    setlocale(LC_ALL, "");
    /* Under cron or in a container the locale is plain ASCII, but names and ½ are still UTF-8. */
    if (g_str_equal(nl_langinfo(CODESET), "ANSI_X3.4-1968"))
        setlocale(LC_CTYPE, "C.UTF-8");

    g_autofree char *built = find_built_translations();
    bindtextdomain(GETTEXT_PACKAGE, built ? built : OC_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

OcUnit oc_unit_for_locale(void)
{
    return *nl_langinfo(_NL_MEASUREMENT_MEASUREMENT) == MEASUREMENT_US ? OC_UNIT_IN : OC_UNIT_MM;
}
