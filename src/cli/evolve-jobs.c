#include "cli/evolve-jobs.h"

#include <glib/gi18n-lib.h>

#include "cli/command.h"
#include "formats/job-file.h"
#include "solver/rule/rule.h"
#include "store/jobs.h"

#define MOST_SAVED_JOBS 200

gboolean oc_evolve_add_file(GPtrArray *jobs, const char *path, GError **error)
{
    g_autoptr(OcJob) job = oc_job_load(path, error);
    if (!job)
        return FALSE;
    if (oc_rule_suits(job)) {
        g_ptr_array_add(jobs, g_steal_pointer(&job));
        return TRUE;
    }
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *note = g_strdup_printf(
        _("%s is left out: rules lay out one sheet on a guillotine, with no flaws and no limit on "
          "stages"),
        name);
    oc_cli_note(note);
    return TRUE;
}

gboolean oc_evolve_add_saved(GPtrArray *jobs, GError **error)
{
    g_autofree char *folder = oc_store_default_folder();
    g_autoptr(OcStore) store = oc_store_open(folder, error);
    GPtrArray *saved =
        store ? oc_store_recent_jobs(store, oc_rule_suits, MOST_SAVED_JOBS, error) : NULL;
    if (saved)
        g_ptr_array_extend_and_steal(jobs, saved);
    return saved != NULL;
}
