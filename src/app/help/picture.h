/* An illustration in the guide. It is solved and drawn as any job is, so it follows the language,
 * the unit and the style. */
#pragma once

#include <gtk/gtk.h>

#include "app/help/examples.h"

#define OC_TYPE_HELP_PICTURE (oc_help_picture_get_type())
G_DECLARE_FINAL_TYPE(OcHelpPicture, oc_help_picture, OC, HELP_PICTURE, GtkDrawingArea)

/* The step of the cut list to show is numbered from 1; with 0 no cuts are shown. */
GtkWidget *oc_help_picture_new(OcExample example, guint step, const char *caption);
