/* Any bytes as a job file and as a plan file. */
#include "fuzz/fuzz.h"

#include "check/check.h"
#include "formats/job-file.h"
#include "formats/plan-file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(OcJob) job = oc_job_from_json((const char *)data, (gssize)size, &error);
    expect_result_or_message(job != NULL, error);
    if (job)
        expect_job_round_trip(job);
    g_clear_error(&error);
    g_autoptr(OcPlan) plan = oc_plan_from_json((const char *)data, (gssize)size, &error);
    expect_result_or_message(plan != NULL, error);
    if (plan && oc_check_plan(plan, NULL))
        expect_plan_goes_out(plan);
    return 0;
}
