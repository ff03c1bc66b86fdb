#include "store/samples.h"

#include <fcntl.h>
#include <ftw.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "formats/job-file.h"
#include "formats/plan-file.h"

/* Not G_TEST_OPTION_ISOLATE_DIRS, which leaks in GLib 2.74. */
static char *scratch;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    return remove(path);
}

static void remove_scratch(void)
{
    nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

void sample_test_init(int *argc, char ***argv)
{
    g_test_init(argc, argv, NULL);
    scratch = g_dir_make_tmp("offcut-store-XXXXXX", NULL);
    g_assert_nonnull(scratch);
    atexit(remove_scratch);
}

const char *sample_folder(void)
{
    g_autofree char *name = g_strdelimit(g_strdup(g_test_get_path() + 1), "/", '-');
    g_autofree char *folder = g_build_filename(scratch, name, NULL);
    return g_intern_string(folder);
}

const char *sample_database(void)
{
    g_autofree char *path = g_build_filename(sample_folder(), "offcut.db", NULL);
    return g_intern_string(path);
}

OcStore *sample_open(void)
{
    g_autoptr(GError) error = NULL;
    OcStore *store = oc_store_open(sample_folder(), &error);
    g_assert_no_error(error);
    return store;
}

static OcPlan *strip_of_cards(const OcJob *job, guint cards)
{
    const OcLength width = 5 * OC_INCH, height = 7 * OC_INCH, length = 35 * OC_INCH;
    OcLayout *layout = oc_layout_new(0, 1);
    g_array_append_vals(layout->cuts, &(OcCut){{width, 0}, {width, length}}, 1);
    for (OcLength y = 0; y < cards * height; y += height) {
        g_array_append_vals(layout->placements, &(OcPlacement){.box = {0, y, width, height}}, 1);
        if (y + height < length)
            g_array_append_vals(layout->cuts, &(OcCut){{0, y + height}, {width, y + height}}, 1);
    }
    OcPlan *plan = oc_plan_new(job);
    g_ptr_array_add(plan->layouts, layout);
    plan->status = OC_STATUS_FEASIBLE;
    plan->objective = oc_plan_compute_objective(plan);
    plan->bound = 23 * 35;
    return plan;
}

OcSavedJob *sample_job(const char *id, const char *name, guint layouts)
{
    OcSavedJob *saved = oc_saved_job_new(id);
    saved->name = g_strdup(name);
    saved->job = oc_job_new(OC_UNIT_IN, OC_GOAL_SHEET);
    saved->job->name = g_strdup(name);
    oc_job_add_stock(saved->job, 23 * OC_INCH, 35 * OC_INCH)->name = g_strdup("Linen");
    oc_job_add_piece(saved->job, 5 * OC_INCH, 7 * OC_INCH)->name = g_strdup("Card");
    oc_job_add_piece(saved->job, 17 * OC_INCH / 2, 11 * OC_INCH);
    for (guint cards = 1; cards <= layouts; cards++)
        g_ptr_array_add(saved->plans, strip_of_cards(saved->job, cards));
    saved->shown = MAX(layouts, 1) - 1;
    return saved;
}

void sample_save(OcStore *store, const char *id, const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(OcSavedJob) saved = sample_job(id, name, 1);
    oc_store_save_job(store, saved, &error);
    g_assert_no_error(error);
}

char *sample_names(OcStore *store, const char *search)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) entries = oc_store_list_jobs(store, search, &error);
    g_assert_no_error(error);
    GString *names = g_string_new(NULL);
    for (guint i = 0; i < entries->len; i++)
        g_string_append_printf(names, "%s%s", i ? "|" : "",
                               ((OcJobEntry *)entries->pdata[i])->name);
    return g_string_free(names, FALSE);
}

static char *as_text(const OcSavedJob *saved)
{
    GString *text = g_string_new(NULL);
    g_autofree char *job = saved->job ? oc_job_to_json(saved->job) : g_strdup("no job");
    g_string_printf(text, "%s, %u shown, %s", saved->id, saved->shown, job);
    for (guint i = 0; i < saved->plans->len; i++) {
        g_autofree char *plan = oc_plan_to_json(saved->plans->pdata[i]);
        g_string_append(text, plan);
    }
    return g_string_free(text, FALSE);
}

void assert_same_job(const OcSavedJob *a, const OcSavedJob *b)
{
    g_assert_nonnull(a);
    g_assert_cmpstr(a->name, ==, b->name);
    g_assert_cmpstr(a->draft, ==, b->draft);
    g_autofree char *first = as_text(a);
    g_autofree char *second = as_text(b);
    g_assert_cmpstr(first, ==, second);
}

gint64 sample_paper(OcStore *store, const char *name, gint64 count)
{
    g_autoptr(OcPaper) paper = oc_paper_new();
    paper->name = g_strdup(name);
    paper->width = 23 * OC_INCH;
    paper->height = 35 * OC_INCH;
    paper->count = count;
    g_assert_true(oc_store_save_paper(store, paper, NULL));
    return paper->id;
}

GBytes *sample_read(const char *path)
{
    char *data;
    gsize length;
    g_assert_true(g_file_get_contents(path, &data, &length, NULL));
    return g_bytes_new_take(data, length);
}

void sample_spoil(const char *path, gsize offset, gsize length)
{
    g_autofree char *rubbish = g_strnfill(length, '#');
    int file = open(path, O_WRONLY);
    g_assert_cmpint(pwrite(file, rubbish, length, (off_t)offset), ==, length);
    close(file);
}

void sample_sql(const char *path, const char *sql)
{
    sqlite3 *db;
    g_assert_cmpint(sqlite3_open(path, &db), ==, SQLITE_OK);
    g_assert_cmpint(sqlite3_exec(db, sql, NULL, NULL, NULL), ==, SQLITE_OK);
    sqlite3_close(db);
}
