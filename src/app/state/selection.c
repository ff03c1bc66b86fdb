#include "app/state/selection.h"

#include "app/state/signals.h"

struct _OcSelection {
    GObject parent;
    int index;
};

G_DEFINE_FINAL_TYPE(OcSelection, oc_selection, G_TYPE_OBJECT)

static guint changed_signal;

static void oc_selection_class_init(OcSelectionClass *class)
{
    changed_signal = oc_signal_new(class, "changed");
}

static void oc_selection_init(OcSelection *self)
{
}

OcSelection *oc_selection_new(int index)
{
    OcSelection *self = g_object_new(OC_TYPE_SELECTION, NULL);
    self->index = index;
    return self;
}

int oc_selection_get(OcSelection *self)
{
    return self->index;
}

void oc_selection_set(OcSelection *self, int index)
{
    if (index == self->index)
        return;
    self->index = index;
    g_signal_emit(self, changed_signal, 0);
}
