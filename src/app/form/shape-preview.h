/* A piece's shape, drawn as it is typed. It is hidden for a rectangle. */
#pragma once

#include <gtk/gtk.h>

#include "app/state/editor.h"

#define OC_TYPE_SHAPE_PREVIEW (oc_shape_preview_get_type())
G_DECLARE_FINAL_TYPE(OcShapePreview, oc_shape_preview, OC, SHAPE_PREVIEW, GtkDrawingArea)

GtkWidget *oc_shape_preview_new(OcEditor *editor, guint row);
