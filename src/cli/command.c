#include "cli/command.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "model/input-error.h"

static gint64 process_start;

GOptionContext *oc_cli_context_new(const char *operands, const char *summary,
                                   const GOptionEntry *entries)
{
    GOptionContext *context = g_option_context_new(operands);
    g_option_context_set_summary(context, summary);
    if (entries)
        g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    return context;
}

void oc_cli_context_add_group(GOptionContext *context, const char *name, const char *title,
                              const GOptionEntry *entries)
{
    GOptionGroup *group = g_option_group_new(name, title, title, NULL, NULL);
    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    g_option_group_add_entries(group, entries);
    g_option_context_add_group(context, group);
}

/* GOption's own --help leaves out every group but the main one. */
static void answer_help(GOptionContext *context, char **arguments)
{
    for (; *arguments && !g_str_equal(*arguments, "--"); arguments++) {
        if (g_str_equal(*arguments, "--help") || g_str_equal(*arguments, "-h")) {
            char *help = g_option_context_get_help(context, FALSE, NULL);
            g_print("%s", help);
            g_free(help);
            exit(OC_EXIT_OK);
        }
    }
}

GStrv oc_cli_parse(GOptionContext *context, char **arguments, guint max_operands, GError **error)
{
    g_option_context_set_help_enabled(context, FALSE);
    answer_help(context, arguments);

    g_auto(GStrv) rest = g_strdupv(arguments);
    if (!g_option_context_parse_strv(context, &rest, error))
        return NULL;

    g_autoptr(GStrvBuilder) operands = g_strv_builder_new();
    guint count = 0;
    for (char **word = rest + 1; *word; word++) {
        if (g_str_equal(*word, "--"))
            continue;
        if (++count > max_operands) {
            g_autofree char *shown = oc_excerpt(*word);
            oc_refuse(error, OC_INPUT_ERROR_INVALID, _("Unexpected argument “%s”"), shown);
            return NULL;
        }
        g_strv_builder_add(operands, *word);
    }
    return g_strv_builder_end(operands);
}

const char *oc_cli_input_path(const char *operand)
{
    return g_str_equal(operand, "-") ? "/dev/stdin" : operand;
}

void oc_cli_print_text(const char *text, gboolean for_machine)
{
    if (for_machine)
        fputs(text, stdout);
    else
        g_print("%s", text);
    if (!g_str_has_suffix(text, "\n"))
        putchar('\n');
}

void oc_cli_note(const char *message)
{
    g_printerr("offcut-cli: %s\n", message);
}

OcExit oc_cli_fail(OcExit status, const GError *error)
{
    oc_cli_note(error->message);
    return status;
}

void oc_cli_start_clock(void)
{
    /* The processor time so far is what loading the libraries took. */
    process_start = g_get_monotonic_time() - clock() * G_USEC_PER_SEC / CLOCKS_PER_SEC;
}

double oc_cli_elapsed(void)
{
    return (double)(g_get_monotonic_time() - process_start) / G_USEC_PER_SEC;
}
