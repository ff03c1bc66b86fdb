#include "cli/search-options.h"

#include <glib/gi18n-lib.h>

#include "cli/command.h"
#include "cli/flag-value.h"
#include "cli/rule-file.h"
#include "model/input-error.h"

#define DEFAULT_SECONDS 10.0
#define MOST_SECONDS 1e7
#define MEGABYTE (1024.0 * 1024.0)
#define LEAST_MEGABYTES 16
#define MOST_MEGABYTES 1e7

void oc_search_flags_register(OcSearchFlags *flags, GOptionContext *context)
{
    const GOptionEntry entries[] = {
        {"time-limit", 't', 0, G_OPTION_ARG_STRING, &flags->time_limit,
         N_("Finish within this time, or sooner with a proof"), N_("SECONDS")},
        {"work", 0, 0, G_OPTION_ARG_STRING, &flags->work,
         N_("Limit the work instead, for repeatable runs; a tick is about a nanosecond"),
         N_("TICKS")},
        {"threads", 0, 0, G_OPTION_ARG_STRING, &flags->threads,
         N_("Threads to use (OMP_NUM_THREADS, or every core)"), "N"},
        {"seed", 0, 0, G_OPTION_ARG_STRING, &flags->seed, N_("Seed of the random choices (0)"),
         "N"},
        {"memory", 0, 0, G_OPTION_ARG_STRING, &flags->memory,
         N_("Memory budget, such as 256M or 2G (1G)"), N_("SIZE")},
        {"engine", 0, 0, G_OPTION_ARG_STRING, &flags->engine, N_("Run one method alone"),
         "auto|place|dp|search|strips|rule"},
        {"rule", 0, 0, G_OPTION_ARG_FILENAME, &flags->rule,
         N_("Placement rule to use in place of the shipped one"), N_("FILE")},
        G_OPTION_ENTRY_NULL,
    };
    oc_cli_context_add_group(context, "search", _("The search:"), entries);
}

void oc_search_flags_clear(OcSearchFlags *flags)
{
    char *texts[] = {flags->time_limit, flags->work,   flags->threads, flags->seed,
                     flags->memory,     flags->engine, flags->rule};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
}

/* A decimal with either mark, and what follows it. Flags have no thousands separators. */
static double read_decimal(const char *text, const char **rest)
{
    g_autofree char *plain = g_strdelimit(g_strdup(text), ",", '.');
    char *end = NULL;
    double value = g_ascii_strtod(plain, &end);
    *rest = text + (end - plain);
    return value;
}

static gboolean read_seconds(const char *text, double *seconds, GError **error)
{
    if (!text)
        return TRUE;
    const char *rest = NULL;
    *seconds = read_decimal(text, &rest);
    if (*seconds > 0 && *seconds <= MOST_SECONDS && (!*rest || g_str_equal(rest, "s")))
        return TRUE;
    oc_refuse(error, OC_INPUT_ERROR_INVALID, _("Give a number of seconds above zero"));
    return oc_flag_blame("--time-limit", text, error);
}

static gboolean read_memory(const char *text, gsize *bytes, GError **error)
{
    if (!text)
        return TRUE;
    const char *rest = NULL;
    double megabytes = read_decimal(text, &rest);
    g_autofree char *suffix = g_strstrip(g_ascii_strup(rest, -1));
    if (g_strv_contains((const char *[]){"G", "GB", "GIB", NULL}, suffix))
        megabytes *= 1024;
    else if (!g_strv_contains((const char *[]){"", "M", "MB", "MIB", NULL}, suffix))
        megabytes = 0;
    if (megabytes >= LEAST_MEGABYTES && megabytes <= MOST_MEGABYTES) {
        *bytes = (gsize)MIN(megabytes * MEGABYTE, (double)G_MAXSSIZE);
        return TRUE;
    }
    oc_refuse(error, OC_INPUT_ERROR_INVALID, _("Give at least %dM, such as 256M or 2G"),
              LEAST_MEGABYTES);
    return oc_flag_blame("--memory", text, error);
}

static gboolean read_engine(const char *text, const OcJob *job, OcEngine *engine, GError **error)
{
    static const char *const names[] = {"auto", "place", "dp", "search", "strips", "rule", NULL};
    int choice = OC_ENGINE_AUTO;
    if (!oc_flag_choice("--engine", text, names, &choice, error))
        return FALSE;
    *engine = choice;
    if (!job || oc_engine_suits(*engine, job))
        return TRUE;
    oc_refuse(error, OC_INPUT_ERROR_UNSUPPORTED, _("This engine does not take this kind of job"));
    return oc_flag_blame("--engine", names[choice], error);
}

gboolean oc_search_flags_read(const OcSearchFlags *flags, const OcJob *job,
                              OcSearchSettings *settings, GError **error)
{
    gint64 work = 0, threads = 0, seed = 0;
    settings->seconds = flags->work ? 0 : DEFAULT_SECONDS;
    if (!read_seconds(flags->time_limit, &settings->seconds, error) ||
        !oc_flag_count("--work", flags->work, 1, G_MAXINT64, &work, error) ||
        !oc_flag_count("--threads", flags->threads, 1, OC_MOST_THREADS, &threads, error) ||
        !oc_flag_count("--seed", flags->seed, 0, G_MAXINT64, &seed, error) ||
        !read_memory(flags->memory, &settings->options.memory_budget, error) ||
        !read_engine(flags->engine, job, &settings->options.engine, error))
        return FALSE;
    if (flags->rule && !(settings->rule = oc_cli_rule_load(flags->rule, error)))
        return FALSE;
    settings->options.rule = settings->rule;
    settings->work = work;
    settings->options.threads = (int)threads;
    settings->options.seed = seed;
    return TRUE;
}
