/* From a job to a verified plan and its exports. The input is a job file, or else each of its
 * bytes makes one choice about a job, which reaches odd mixes and the limits far sooner. */
#include "fuzz/fuzz.h"

#include <signal.h>
#include <stdlib.h>

#include "check/check.h"
#include "formats/job-file.h"
#include "fuzz/chosen-job.h"
#include "model/validate.h"
#include "solver/solver.h"

#define WORK 300000
#define MEMORY ((gsize)64 << 20)

/* A fatal message ends in a trap, but libFuzzer keeps the input only after an abort. */
static void abort_on_trap(int number)
{
    abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(OcJob) job = size > 0 && *data == '{'
                               ? oc_job_from_json((const char *)data, (gssize)size, NULL)
                               : choose_job(data, size);
    if (!job || !oc_job_validate(job, NULL, NULL))
        return 0;
    /* The solver reports an invalid plan from one of its engines as critical. */
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    signal(SIGTRAP, abort_on_trap);
    if (g_getenv("OFFCUT_FUZZ_SHOW_JOB")) {
        g_autofree char *text = oc_job_to_json(job);
        g_printerr("%s", text);
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(OcSolver) solver =
        oc_solver_new(job, &(OcSolverOptions){.threads = 1, .memory_budget = MEMORY});
    g_autoptr(OcPlan) plan = oc_solver_run(solver, &(OcBudget){.work = WORK}, NULL, NULL);
    oc_check_plan(plan, &error);
    g_assert_no_error(error);
    expect_plan_goes_out(plan);
    return 0;
}
