/* offcut-cli solve. */
#include <glib/gi18n-lib.h>
#include <stdio.h>

#include "cli/command.h"
#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/search-options.h"
#include "formats/job-file.h"
#include "formats/plan-file.h"
#include "model/input-error.h"
#include "model/wording.h"

#define LEAST_SEARCH_SECONDS 0.001

/* Freeing a long search would take time that the limit does not allow. It stays reachable from
 * here, so that it is no leak. */
static OcSolver *volatile abandoned_solver;

static void show_progress(const OcPlan *plan, gpointer progress)
{
    g_autofree char *verdict = oc_plan_verdict(plan);
    oc_cli_progress_set(progress, verdict);
}

static void print_profile(const OcSolver *solver)
{
    g_autoptr(GArray) phases = oc_solver_profile(solver);
    for (guint i = 0; i < phases->len; i++) {
        const OcPhaseTime *phase = &g_array_index(phases, OcPhaseTime, i);
        g_printerr("%-12s%9.4f s\n", phase->name, phase->seconds);
    }
}

OcExit oc_cli_solve(char **arguments)
{
    gboolean json = FALSE, profile = FALSE;
    const GOptionEntry entries[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, N_("Print the plan as JSON, and nothing else"),
         NULL},
        {"profile", 0, 0, G_OPTION_ARG_NONE, &profile,
         N_("Print the time by phase on standard error"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context =
        oc_cli_context_new(_("[JOB]"), _("Find the best layout for a job"), entries);
    g_auto(OcSearchFlags) search_flags = {0};
    oc_search_flags_register(&search_flags, context);

    g_autoptr(GError) error = NULL;
    g_auto(GStrv) operands = oc_cli_parse(context, arguments, 1, &error);
    if (operands && !operands[0])
        oc_refuse(&error, OC_INPUT_ERROR_INVALID, _("Give a job file"));
    g_autoptr(OcJob) job = error ? NULL : oc_job_load(operands[0], &error);
    OcSearchSettings settings = {0};
    if (!job || !oc_search_flags_read(&search_flags, job, &settings, &error))
        return oc_cli_fail(OC_EXIT_BAD_INPUT, error);

    OcSolver *solver = abandoned_solver = oc_solver_new(job, &settings.options);
    OcBudget budget = {.work = settings.work, .cancel = oc_cli_catch_interrupt()};
    if (settings.seconds > 0)
        budget.seconds =
            MAX(0.98 * settings.seconds - 0.01 - oc_cli_elapsed(), LEAST_SEARCH_SECONDS);
    OcCliProgress *progress = oc_cli_progress_new(_("Searching…"));
    g_autoptr(OcPlan) plan = oc_solver_run(solver, &budget, show_progress, progress);
    oc_cli_progress_free(progress);

    g_autofree char *text = json ? oc_plan_to_json(plan) : oc_plan_verdict(plan);
    puts(text);
    if (profile)
        print_profile(solver);
    return plan->layouts->len > 0 ? OC_EXIT_OK : OC_EXIT_NO_PLAN;
}
