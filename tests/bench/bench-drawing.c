/* Times each thing that is done with a layout of 5,000 pieces: the least of a few runs. */
#include "render/drawing.h"
#include "render/plot.h"
#include "sample-plans.h"

#define RUNS 5
#define WIDTH 1280
#define HEIGHT 800

typedef struct {
    const OcPlan *plan;
    OcDrawing *drawing;
    OcStyle style;
    double zoom;
} Scene;

static void prepare(const Scene *scene)
{
    oc_drawing_unref(oc_drawing_new(scene->plan->job, oc_plan_layout(scene->plan, 0)));
}

static void list_cuts(const Scene *scene)
{
    oc_cut_list_unref(oc_cut_list_new(oc_plan_layout(scene->plan, 0), scene->plan->job, NULL));
}

static void paint(const Scene *scene)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(surface);
    OcView view = oc_drawing_fit(scene->drawing, &scene->style, WIDTH, HEIGHT);
    oc_view_zoom(&view, scene->zoom, WIDTH / 2.0, HEIGHT / 2.0);
    oc_drawing_draw(scene->drawing, cr, &view, &scene->style);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static void write_pdf(const Scene *scene)
{
    g_bytes_unref(
        oc_plan_plot(scene->plan, OC_PLOT_PDF, &(OcPageSetup){.width = 595, .height = 842}, NULL));
}

static void report(const char *name, void (*work)(const Scene *), const Scene *scene)
{
    gint64 least = G_MAXINT64;
    for (int run = 0; run < RUNS; run++) {
        gint64 start = g_get_monotonic_time();
        work(scene);
        gint64 taken = g_get_monotonic_time() - start;
        least = MIN(least, taken);
    }
    g_print("%-32s %7.1f ms\n", name, (double)least / 1000);
}

int main(void)
{
    g_autoptr(OcPlan) plan =
        sample_grid("'unit': 'mm', 'stock': [{'width': 1200, 'height': 800}], 'pieces': "
                    "[{'name': 'Tag', 'width': 10, 'height': 14}], 'cutting': {'gutter': 2}",
                    100, 50);
    g_autoptr(OcDrawing) drawing = oc_drawing_new(plan->job, oc_plan_layout(plan, 0));
    g_autoptr(OcCutList) list = oc_cut_list_new(oc_plan_layout(plan, 0), plan->job, NULL);
    Scene scene = {plan, drawing, oc_style(OC_INK_LIGHT, 13), 1};
    report("Prepare the drawing", prepare, &scene);
    report("Work out the cut list", list_cuts, &scene);
    report("Paint the whole sheet", paint, &scene);
    scene.style.cuts = list;
    report("Paint it with step numbers", paint, &scene);
    scene.zoom = 4;
    report("The same, zoomed in four times", paint, &scene);
    report("Write the PDF", write_pdf, &scene);
    return 0;
}
