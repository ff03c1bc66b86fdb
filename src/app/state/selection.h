/* An index that several widgets follow, such as that of the piece under the pointer.
 *
 * Signal "changed" (). */
#pragma once

#include <glib-object.h>

#define OC_TYPE_SELECTION (oc_selection_get_type())
G_DECLARE_FINAL_TYPE(OcSelection, oc_selection, OC, SELECTION, GObject)

OcSelection *oc_selection_new(int index);
int oc_selection_get(OcSelection *self);
void oc_selection_set(OcSelection *self, int index);
