#include "solver/sheet/record.h"

gboolean oc_record_offer(OcRecord *record, OcPattern *pattern)
{
    g_autoptr(OcPattern) offered = pattern;
    if (!offered)
        return FALSE;
    gint64 value = oc_pattern_value(offered, record->instance->problem);
    if (value <= record->best_value || !oc_instance_admits(record->instance, offered))
        return FALSE;
    g_clear_pointer(&record->best, g_array_unref);
    record->best = g_steal_pointer(&offered);
    record->best_value = value;
    record->to_beat = MAX(record->to_beat, value);
    if (record->listener && record->listener->pattern)
        record->listener->pattern(record->best, value, record->listener->data);
    return TRUE;
}

void oc_record_bound(OcRecord *record, gint64 bound)
{
    bound = MAX(bound, record->to_beat);
    if (bound >= record->bound)
        return;
    record->bound = bound;
    if (record->listener && record->listener->bound)
        record->listener->bound(bound, record->listener->data);
}
