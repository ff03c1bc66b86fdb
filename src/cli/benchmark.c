/* offcut-cli benchmark: solves built-in jobs, and shows how this machine does. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "cli/benchmark-jobs.h"
#include "cli/command.h"
#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/search-options.h"
#include "cli/summary.h"
#include "model/number-text.h"
#include "shop/table.h"

#define DEFAULT_SECONDS_EACH "2"

static char *describe_gap(const OcPlan *plan)
{
    if (plan->status == OC_STATUS_OPTIMAL)
        return g_strdup(_("proved best"));
    if (plan->layouts->len == 0)
        return g_strdup(_("no layout"));
    g_autofree char *gap = oc_share_format(fabs(plan->bound - plan->objective) / plan->objective);
    return g_strdup_printf(_("within %s of the best"), gap);
}

static void add_phases(GArray *totals, const OcSolver *solver)
{
    g_autoptr(GArray) phases = oc_solver_profile(solver);
    for (guint i = 0; i < phases->len; i++) {
        const OcPhaseTime *phase = &g_array_index(phases, OcPhaseTime, i);
        guint at = 0;
        while (at < totals->len &&
               !g_str_equal(g_array_index(totals, OcPhaseTime, at).name, phase->name))
            at++;
        if (at == totals->len)
            g_array_append_vals(totals, phase, 1);
        else
            g_array_index(totals, OcPhaseTime, at).seconds += phase->seconds;
    }
}

static void add_result(OcTable *table, const OcPlan *plan, double seconds)
{
    g_autofree char *used = oc_share_format(oc_plan_yield(plan));
    g_autofree char *gap = describe_gap(plan);
    g_autofree char *time = oc_amount_format(seconds, 3);
    oc_table_add(table, OC_ROW_CELLS, plan->job->name, used, gap, time, NULL);
}

/* Returns how many jobs got no layout. */
static guint run_jobs(const GPtrArray *jobs, const OcSearchSettings *search, GArray *phases)
{
    OcBudget budget = {search->seconds, search->work, oc_cli_catch_interrupt()};
    g_autoptr(OcTable) table = oc_table_new("tntn");
    oc_table_add(table, OC_ROW_TITLES, _("Job"), _("Used"), _("Result"), _("Seconds"), NULL);
    OcEstimate machine = {0};
    guint unsolved = 0;
    for (guint i = 0; i < jobs->len && !atomic_load(budget.cancel); i++) {
        const OcJob *job = g_ptr_array_index(jobs, i);
        if (!oc_engine_suits(search->options.engine, job))
            continue;
        g_autoptr(OcCliProgress) progress = oc_cli_progress_new(job->name);
        double start = oc_cli_elapsed();
        g_autoptr(OcSolver) solver = oc_solver_new(job, &search->options);
        g_autoptr(OcPlan) plan = oc_solver_run(solver, &budget, NULL, NULL);
        add_result(table, plan, oc_cli_elapsed() - start);
        add_phases(phases, solver);
        machine = oc_solver_estimate(solver, &budget);
        unsolved += plan->layouts->len == 0;
    }
    g_autofree char *text = oc_table_to_text(table);
    g_print("%s", text);
    if (machine.vector_set)
        g_print("\n%s: %d\n%s: %s\n", _("Threads"), machine.threads, _("Vector instructions"),
                machine.vector_set);
    return unsolved;
}

OcExit oc_cli_benchmark(char **arguments)
{
    gboolean profile = FALSE;
    const GOptionEntry entries[] = {
        {"profile", 0, 0, G_OPTION_ARG_NONE, &profile,
         N_("Print the time by phase on standard error"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = oc_cli_context_new(
        NULL, _("Solve built-in jobs on this machine, for at most two seconds each"), entries);
    g_auto(OcSearchFlags) flags = {0};
    oc_search_flags_register(&flags, context);

    g_autoptr(GError) error = NULL;
    g_auto(GStrv) operands = oc_cli_parse(context, arguments, 0, &error);
    if (!flags.time_limit && !flags.work)
        flags.time_limit = g_strdup(DEFAULT_SECONDS_EACH);
    OcSearchSettings search = {0};
    if (!operands || !oc_search_flags_read(&flags, NULL, &search, &error))
        return oc_cli_fail(OC_EXIT_BAD_INPUT, error);

    g_autoptr(GPtrArray) jobs = oc_cli_benchmark_jobs();
    g_autoptr(GArray) phases = g_array_new(FALSE, FALSE, sizeof(OcPhaseTime));
    guint unsolved = run_jobs(jobs, &search, phases);
    g_clear_pointer(&search.rule, oc_rule_free);
    if (profile) {
        g_autofree char *text = oc_cli_describe_profile(phases, oc_cli_elapsed());
        g_printerr("%s", text);
    }
    return unsolved ? OC_EXIT_NO_PLAN : OC_EXIT_OK;
}
