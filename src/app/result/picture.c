#include "app/result/picture.h"

OcSubject *oc_subject_copy(const OcSubject *subject)
{
    OcSubject *copy = g_new0(OcSubject, 1);
    copy->job = oc_job_ref(subject->job);
    copy->plan = subject->plan ? oc_plan_ref(subject->plan) : NULL;
    copy->layout = subject->layout;
    return copy;
}

void oc_subject_free(gpointer subject)
{
    OcSubject *self = subject;
    oc_job_unref(self->job);
    g_clear_pointer(&self->plan, oc_plan_unref);
    g_clear_pointer(&self->drawing, oc_drawing_unref);
    g_free(self->description);
    g_free(self);
}

void oc_subject_prepare(OcWorker *worker, gpointer state, gpointer subject)
{
    OcSubject *self = oc_subject_copy(subject);
    self->drawing =
        oc_drawing_new(self->job, self->plan ? oc_plan_layout(self->plan, self->layout) : NULL);
    self->description = oc_drawing_describe(self->drawing);
    oc_worker_post(worker, self);
}

OcPicture *oc_picture_copy(const OcPicture *picture)
{
    OcPicture *copy = g_memdup2(picture, sizeof *picture);
    copy->drawing = oc_drawing_ref(picture->drawing);
    copy->style.cuts = picture->style.cuts ? oc_cut_list_ref(picture->style.cuts) : NULL;
    copy->texture = NULL;
    return copy;
}

void oc_picture_free(gpointer picture)
{
    OcPicture *self = picture;
    oc_drawing_unref(self->drawing);
    if (self->style.cuts != NULL)
        oc_cut_list_unref((OcCutList *)self->style.cuts);
    g_clear_object(&self->texture);
    g_free(self);
}

/* Takes the surface. */
static GdkTexture *texture_from(cairo_surface_t *surface)
{
    int height = cairo_image_surface_get_height(surface);
    gsize stride = cairo_image_surface_get_stride(surface);
    cairo_surface_flush(surface);
    g_autoptr(GBytes) pixels =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(surface), stride * height,
                                   (GDestroyNotify)cairo_surface_destroy, surface);
    return gdk_memory_texture_new(cairo_image_surface_get_width(surface), height,
                                  GDK_MEMORY_DEFAULT, pixels, stride);
}

void oc_picture_paint(OcWorker *worker, gpointer state, gpointer picture)
{
    const OcPicture *wanted = picture;
    int factor = wanted->scale_factor;
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, wanted->width * factor, wanted->height * factor);
    if (cairo_surface_status(surface) != CAIRO_STATUS_SUCCESS) {
        cairo_surface_destroy(surface);
        return;
    }
    cairo_surface_set_device_scale(surface, factor, factor);
    cairo_t *cr = cairo_create(surface);
    oc_drawing_draw(wanted->drawing, cr, &wanted->view, &wanted->style);
    cairo_destroy(cr);
    OcPicture *painted = oc_picture_copy(wanted);
    painted->texture = texture_from(surface);
    oc_worker_post(worker, painted);
}
