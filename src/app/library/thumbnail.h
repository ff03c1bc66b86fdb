/* A small picture of a plan, for the rows of a list. */
#pragma once

#include <gtk/gtk.h>

#include "model/plan.h"

GtkWidget *oc_thumbnail_new(void);

/* Any thread may call this. NULL for a plan with no layouts. */
GdkTexture *oc_thumbnail_draw(const OcPlan *plan);

/* With NULL it shows the icon instead. */
void oc_thumbnail_set(GtkWidget *thumbnail, GdkTexture *texture, const char *icon);
