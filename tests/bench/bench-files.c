/* How the time to read and write files grows: each at its limit, and at a tenth of it. */
#include <malloc.h>
#include <stdio.h>

#include "formats/list-file.h"
#include "formats/plan-file.h"
#include "formats/workbook-maker.h"
#include "model/job-limits.h"

#define TRIES 5

typedef struct {
    const char *title;
    guint count;
    gpointer (*make)(guint count);
    void (*run)(gpointer input, guint count);
    GDestroyNotify free_input;
} Task;

static char *repeat_row(const char *headings, const char *row, const char *end, guint count)
{
    GString *text = g_string_new(headings);
    for (guint i = 0; i < count; i++)
        g_string_append_printf(text, row, i, 2 + i % 9, 3 + i % 13, 1 + i);
    return g_string_free(g_string_append(text, end), FALSE);
}

static gpointer make_csv(guint count)
{
    char *text = repeat_row("Name;Width;Height;Qty\n", "Card %u;%u,5;%u 1/4;%u\n", "", count);
    return g_bytes_new_take(text, strlen(text));
}

static gpointer make_xlsx_list(guint count)
{
    g_autofree char *rows =
        repeat_row("",
                   "<row><c t='str'><v>Card "
                   "%u</v></c><c><v>%u.5</v></c><c><v>%u</v></c><c><v>%u</v></c></row>",
                   "", count);
    return make_xlsx(rows, "", "");
}

static gpointer make_ods_list(guint count)
{
    g_autofree char *table =
        repeat_row("<table>",
                   "<table-row><table-cell><p>Card %u</p></table-cell><table-cell><p>%u x "
                   "%u</p></table-cell><table-cell o:value='%u'/></table-row>",
                   "</table>", count);
    return make_ods(table);
}

static void read_list(gpointer bytes, guint count)
{
    g_autoptr(OcJob) job = oc_job_new(OC_UNIT_IN, OC_GOAL_ORDER);
    oc_job_read_pieces(job, bytes, NULL, NULL, NULL);
    g_assert_cmpuint(job->pieces->len, ==, count);
}

/* A roll of strips, with a cut after each. */
static gpointer make_plan(guint count)
{
    const OcLength width = 10 * OC_INCH, height = OC_INCH / 3;
    g_autoptr(OcJob) job = oc_job_new(OC_UNIT_IN, OC_GOAL_ROLL);
    oc_job_add_stock(job, width, 0);
    oc_job_add_piece(job, width, height)->min = count;
    OcPlan *plan = oc_plan_new(job);
    OcLayout *layout = oc_layout_new(0, 1);
    for (guint i = 0; i < count; i++) {
        OcPlacement at = {.box = {0, i * height, width, height}};
        OcCut cut = {{0, at.box.y}, {width, at.box.y}};
        g_array_append_val(layout->placements, at);
        g_array_append_vals(layout->cuts, &cut, i > 0);
    }
    g_ptr_array_add(plan->layouts, layout);
    return plan;
}

static void write_plan(gpointer plan, guint count)
{
    g_free(oc_plan_to_json(plan));
}

static gpointer make_plan_file(guint count)
{
    g_autoptr(OcPlan) plan = make_plan(count);
    return oc_plan_to_json(plan);
}

static void read_plan(gpointer text, guint count)
{
    g_autoptr(OcPlan) plan = oc_plan_from_json(text, -1, NULL);
    g_assert_cmpuint(oc_plan_layout(plan, 0)->placements->len, ==, count);
}

static double least_milliseconds(const Task *task, guint count)
{
    gpointer input = task->make(count);
    gint64 least = G_MAXINT64;
    for (int i = 0; i < TRIES; i++) {
        gint64 start = g_get_monotonic_time();
        task->run(input, count);
        gint64 taken = g_get_monotonic_time() - start;
        least = MIN(least, taken);
    }
    task->free_input(input);
    return (double)least / 1000;
}

int main(void)
{
    static const Task tasks[] = {
        {"read CSV rows", OC_MAX_SIZES, make_csv, read_list, (GDestroyNotify)g_bytes_unref},
        {"read .xlsx rows", OC_MAX_SIZES, make_xlsx_list, read_list, (GDestroyNotify)g_bytes_unref},
        {"read .ods rows", OC_MAX_SIZES, make_ods_list, read_list, (GDestroyNotify)g_bytes_unref},
        {"write plan pieces", OC_MAX_PIECES_ON_SHEET, make_plan, write_plan,
         (GDestroyNotify)oc_plan_unref},
        {"read plan pieces", OC_MAX_PIECES_ON_SHEET, make_plan_file, read_plan, g_free},
    };
    /* Or else malloc would keep the small runs' memory between tries, and not the large ones'. */
    mallopt(M_MMAP_THRESHOLD, 128 * 1024);
    for (gsize i = 0; i < G_N_ELEMENTS(tasks); i++) {
        const Task *task = &tasks[i];
        double few = least_milliseconds(task, task->count / 10),
               many = least_milliseconds(task, task->count);
        printf("%-18s %6u: %6.1f ms   %6u: %6.1f ms   %4.1f times\n", task->title, task->count / 10,
               few, task->count, many, many / few);
    }
    return 0;
}
