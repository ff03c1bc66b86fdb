/* For bench-jobs.py. With a number it saves so many jobs in the user's data folder. With none it
 * types searches into the real list, and prints for each key the microseconds until the rows that
 * answer it have been painted. */
#include "app/library/job-list.h"
#include "solver/solver.h"
#include "store/database.h"

#define DIFFERENT_JOBS 25

static OcPlan *solve_random_job(GRand *random)
{
    g_autoptr(OcJob) job = oc_job_new(OC_UNIT_MM, OC_GOAL_SHEET);
    oc_job_add_stock(job, 700 * OC_MM, 1000 * OC_MM)->name = g_strdup("Silk 300");
    for (int sizes = g_rand_int_range(random, 1, 7); sizes > 0; sizes--)
        oc_job_add_piece(job, g_rand_int_range(random, 10, 40) * 5 * OC_MM,
                         g_rand_int_range(random, 16, 60) * 5 * OC_MM)
            ->name = g_strdup_printf("Piece %d", sizes);
    g_autoptr(OcSolver) solver = oc_solver_new(job, &(OcSolverOptions){.threads = 1});
    return oc_solver_run(solver, &(OcBudget){.work = 20000000}, NULL, NULL);
}

/* The newest job is the same whatever the count, so that the window has the same to show. */
static void fill(int count)
{
    static const char *const kinds[] = {"Wedding cards", "Menus", "Flyers", "Letterheads", "Tags"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GPtrArray) plans = g_ptr_array_new_with_free_func((GDestroyNotify)oc_plan_unref);
    while (plans->len < DIFFERENT_JOBS)
        g_ptr_array_add(plans, solve_random_job(random));

    g_autofree char *folder = oc_store_default_folder();
    g_autoptr(OcStore) store = oc_store_open(folder, NULL);
    oc_db_script(store, "PRAGMA synchronous = OFF");
    while (count-- > 0) {
        OcPlan *plan = plans->pdata[count % DIFFERENT_JOBS];
        g_autoptr(OcSavedJob) saved = oc_saved_job_new(NULL);
        saved->name = g_strdup_printf("%s %d", kinds[count / 3 % G_N_ELEMENTS(kinds)], count);
        saved->job = oc_job_ref(plan->job);
        g_ptr_array_add(saved->plans, oc_plan_ref(plan));
        if (!oc_store_save_job(store, saved, NULL))
            g_error("A job could not be saved");
    }
}

static gboolean do_nothing(OcStore *store, gpointer data, GError **error)
{
    return TRUE;
}

static void note_answer(gpointer owner, gpointer flag, const GError *error)
{
    *(gboolean *)flag = TRUE;
}

static void note_paint(GdkFrameClock *clock, gboolean *flag)
{
    *flag = TRUE;
}

/* Requests are answered in order, so the list has had its answer once this one is back. */
static void wait_for_rows(OcLibrary *library, GtkWidget *window)
{
    static const OcLibraryTask marker = {.work = do_nothing, .done = note_answer};
    gboolean answered = FALSE, painted = FALSE;
    oc_library_run(library, &marker, library, &answered);
    while (!answered)
        g_main_context_iteration(NULL, TRUE);
    GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
    gulong handler = g_signal_connect(clock, "after-paint", G_CALLBACK(note_paint), &painted);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    while (!painted)
        g_main_context_iteration(NULL, TRUE);
    g_signal_handler_disconnect(clock, handler);
}

static void type_searches(void)
{
    static const char *const searches[] = {"wedding 4711", "menus 700x1000", "9876", "unknown"};
    adw_init();
    g_autoptr(OcLibrary) library = oc_library_new(NULL);
    AdwToastOverlay *toasts = ADW_TOAST_OVERLAY(adw_toast_overlay_new());
    GtkWidget *list = oc_job_list_new(toasts, library);
    adw_toast_overlay_set_child(toasts, list);
    GtkWidget *window = g_object_new(GTK_TYPE_WINDOW, "child", toasts, "default-width", 480,
                                     "default-height", 720, NULL);
    gtk_window_present(GTK_WINDOW(window));
    gtk_widget_grab_focus(list);
    wait_for_rows(library, window);

    GtkEditable *entry = GTK_EDITABLE(gtk_window_get_focus(GTK_WINDOW(window)));
    for (guint i = 0; i < G_N_ELEMENTS(searches); i++) {
        int position = 0;
        for (const char *key = searches[i]; *key; key++) {
            gint64 pressed = g_get_monotonic_time();
            gtk_editable_insert_text(entry, key, 1, &position);
            wait_for_rows(library, window);
            g_print("%" G_GINT64_FORMAT "\n", g_get_monotonic_time() - pressed);
        }
        gtk_editable_delete_text(entry, 0, -1);
        wait_for_rows(library, window);
    }
    oc_library_close(library);
}

int main(int argc, char **argv)
{
    if (argc > 1)
        fill((int)g_ascii_strtoll(argv[1], NULL, 10));
    else
        type_searches();
    return 0;
}
