/* Saved jobs to and from files. A job that fails is reported, and the others are still done. */
#include "cli/jobs.h"

#include <glib/gi18n-lib.h>

#include "check/check.h"
#include "formats/file-io.h"
#include "formats/job-file.h"
#include "formats/plan-file.h"
#include "model/input-error.h"
#include "store/backups.h"

static char *to_json(const OcSavedJob *saved, gboolean job_only)
{
    const OcPlan *plan = job_only ? NULL : oc_saved_job_shown_plan(saved);
    return plan && oc_check_plan(plan, NULL) ? oc_plan_to_json(plan) : oc_job_to_json(saved->job);
}

/* The id keeps jobs of one name apart. */
static char *path_in_folder(const char *folder, const OcSavedJob *saved)
{
    g_autofree char *ending = g_strconcat(saved->id, ".offcut", NULL);
    g_autofree char *name =
        oc_file_name_for(oc_job_title(saved->name), g_strdelimit(ending, G_DIR_SEPARATOR_S, '_'));
    return g_build_filename(folder, name, NULL);
}

static OcExit export_job(OcStore *store, const char *id, const OcJobsOptions *options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(OcSavedJob) saved = oc_store_load_job(store, id, &error);
    if (saved && !saved->job)
        oc_refuse(&error, OC_INPUT_ERROR_INVALID, _("This job has not been filled in yet."));
    if (!saved || !saved->job) {
        g_autofree char *shown = oc_excerpt(id);
        g_prefix_error(&error, "%s: ", shown);
        OcExit status = oc_cli_jobs_fail(error);
        return saved && options->all ? OC_EXIT_OK : status;
    }
    g_autofree char *json = to_json(saved, options->job_only);
    if (!options->output) {
        oc_cli_print_text(json, TRUE);
        return OC_EXIT_OK;
    }
    g_autofree char *path = g_file_test(options->output, G_FILE_TEST_IS_DIR)
                                ? path_in_folder(options->output, saved)
                                : g_strdup(options->output);
    return oc_file_write(path, json, -1, &error) ? OC_EXIT_OK : oc_cli_jobs_fail(error);
}

OcExit oc_cli_jobs_export(OcStore *store, char **ids, const OcJobsOptions *options)
{
    gboolean several = options->all || g_strv_length(ids) > 1;
    if (options->all == (ids[0] != NULL)) {
        oc_cli_note(
            _("Give either the IDs of jobs, as “offcut-cli jobs list” shows them, or --all"));
        return OC_EXIT_BAD_INPUT;
    }
    if (several && options->output)
        g_mkdir_with_parents(options->output, 0777);
    if (several && !(options->output && g_file_test(options->output, G_FILE_TEST_IS_DIR))) {
        oc_cli_note(_("For several jobs, --output must name a folder that exists or can be made"));
        return OC_EXIT_BAD_INPUT;
    }

    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) all = options->all ? oc_store_list_jobs(store, NULL, &error) : NULL;
    if (error)
        return oc_cli_jobs_fail(error);
    OcExit worst = OC_EXIT_OK;
    for (guint i = 0; worst != OC_EXIT_FAILURE && (all ? i < all->len : ids[i] != NULL); i++) {
        OcExit status =
            export_job(store, all ? ((OcJobEntry *)all->pdata[i])->id : ids[i], options);
        worst = MAX(worst, status);
    }
    return worst;
}

static OcSavedJob *read_job(const char *path, GError **error)
{
    OcPlan *plan = NULL;
    g_autoptr(OcSavedJob) saved = oc_saved_job_new(NULL);
    saved->job = oc_job_or_plan_load(path, &plan, error);
    if (!saved->job)
        return NULL;
    saved->name = g_strdup(saved->job->name);
    if (plan)
        g_ptr_array_add(saved->plans, plan);
    if (plan && !oc_check_plan(plan, error)) {
        oc_file_prefix_error(error, path);
        return NULL;
    }
    return g_steal_pointer(&saved);
}

OcExit oc_cli_jobs_import(OcStore *store, char **paths, const OcJobsOptions *options)
{
    OcExit status = OC_EXIT_OK;
    for (; *paths; paths++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(OcSavedJob) saved = read_job(oc_cli_input_path(*paths), &error);
        if (!saved) {
            status = oc_cli_fail(OC_EXIT_BAD_INPUT, error);
            continue;
        }
        if (!oc_store_save_job(store, saved, &error))
            return oc_cli_jobs_fail(error);
        g_print("%s\n", saved->id);
    }
    g_autoptr(GError) error = NULL;
    if (!oc_store_back_up_if_due(store, &error))
        oc_cli_note(error->message); /* The jobs are saved all the same. */
    return status;
}
