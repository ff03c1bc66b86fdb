#include "app/help/picture.h"

#include "app/ink.h"
#include "app/widgets.h"
#include "render/drawing.h"
#include "solver/solver.h"

#define HEIGHT 280
#define LEAST_WIDTH 200
#define WORK 100000000

struct _OcHelpPicture {
    GtkDrawingArea parent;
    guint step;
    OcDrawing *drawing; /* NULL until the example is solved. */
    OcCutList *cuts;
};

G_DEFINE_FINAL_TYPE(OcHelpPicture, oc_help_picture, GTK_TYPE_DRAWING_AREA)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    OcHelpPicture *self = OC_HELP_PICTURE(area);
    if (!self->drawing)
        return;
    OcStyle style = oc_style_for_widget(GTK_WIDGET(self));
    if (self->cuts && self->step <= self->cuts->steps->len) {
        style.cuts = self->cuts;
        style.step = (int)self->step - 1;
    }
    OcView view = oc_drawing_fit(self->drawing, &style, width, height);
    oc_drawing_draw(self->drawing, cr, &view, &style);
}

static void solve(GTask *task, gpointer self, gpointer job, GCancellable *cancellable)
{
    g_autoptr(OcSolver) solver = oc_solver_new(job, &(OcSolverOptions){.threads = 1});
    OcPlan *plan = oc_solver_run(solver, &(OcBudget){.work = WORK}, NULL, NULL);
    g_task_return_pointer(task, plan, (GDestroyNotify)oc_plan_unref);
}

static void show_plan(GObject *object, GAsyncResult *result, gpointer data)
{
    OcHelpPicture *self = OC_HELP_PICTURE(object);
    g_autoptr(OcPlan) plan = g_task_propagate_pointer(G_TASK(result), NULL);
    const OcLayout *layout = plan->layouts->len > 0 ? oc_plan_layout(plan, 0) : NULL;
    self->drawing = oc_drawing_new(plan->job, layout);
    if (layout && self->step > 0)
        self->cuts = oc_cut_list_new(layout, plan->job, NULL);
    g_autofree char *description = oc_drawing_describe(self->drawing);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   description, -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void finalize(GObject *object)
{
    OcHelpPicture *self = OC_HELP_PICTURE(object);
    g_clear_pointer(&self->drawing, oc_drawing_unref);
    g_clear_pointer(&self->cuts, oc_cut_list_unref);
    G_OBJECT_CLASS(oc_help_picture_parent_class)->finalize(object);
}

static void oc_help_picture_class_init(OcHelpPictureClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void oc_help_picture_init(OcHelpPicture *self)
{
    gtk_drawing_area_set_content_width(GTK_DRAWING_AREA(self), LEAST_WIDTH);
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(self), HEIGHT);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    oc_style_watch(GTK_WIDGET(self), G_CALLBACK(gtk_widget_queue_draw));
}

GtkWidget *oc_help_picture_new(OcExample example, guint step, const char *caption)
{
    OcHelpPicture *self = g_object_new(OC_TYPE_HELP_PICTURE, NULL);
    self->step = step;
    oc_widget_name(GTK_WIDGET(self), caption);
    g_autoptr(GTask) task = g_task_new(self, NULL, show_plan, NULL);
    g_task_set_task_data(task, oc_example_job(example), (GDestroyNotify)oc_job_unref);
    g_task_run_in_thread(task, solve);
    return GTK_WIDGET(self);
}
