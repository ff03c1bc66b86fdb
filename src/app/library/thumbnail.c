#include "app/library/thumbnail.h"

#include "render/plot.h"

#define SIDE 56
#define STAND_IN_SIDE 24

GtkWidget *oc_thumbnail_new(void)
{
    return g_object_new(GTK_TYPE_IMAGE, "width-request", SIDE, "height-request", SIDE, "valign",
                        GTK_ALIGN_CENTER, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION,
                        NULL);
}

GdkTexture *oc_thumbnail_draw(const OcPlan *plan)
{
    if (plan->layouts->len == 0)
        return NULL;
    g_autoptr(GBytes) png = oc_plan_thumbnail(plan, 2 * SIDE); /* Sharp on a dense screen too. */
    return png ? gdk_texture_new_from_bytes(png, NULL) : NULL;
}

void oc_thumbnail_set(GtkWidget *thumbnail, GdkTexture *texture, const char *icon)
{
    GtkImage *image = GTK_IMAGE(thumbnail);
    gtk_image_set_pixel_size(image, texture ? SIDE : STAND_IN_SIDE);
    gtk_widget_set_opacity(thumbnail, texture ? 1 : 0.4);
    if (texture)
        gtk_image_set_from_paintable(image, GDK_PAINTABLE(texture));
    else
        gtk_image_set_from_icon_name(image, icon);
}
