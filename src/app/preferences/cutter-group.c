/* The cutter's figures. Each takes effect as soon as it reads well. */
#include "app/preferences/groups.h"

#include <glib/gi18n-lib.h>

#include "app/dialogs/checked-row.h"
#include "app/dialogs/dialog.h"
#include "model/input-error.h"
#include "model/length-text.h"

static const struct {
    const char *title, *hint;
    gsize offset;
    OcLength least, most;
} fields[] = {
    {N_("Cutting width"), N_("The longest cut that the knife can make"),
     offsetof(OcCutter, cutting_width), 100 * OC_MM, 10000 * OC_MM},
    {N_("Table depth"), N_("How far the back gauge can go from the knife"),
     offsetof(OcCutter, table_depth), 100 * OC_MM, 10000 * OC_MM},
    {N_("Nearest gauge position"), N_("How close the back gauge can come to the knife"),
     offsetof(OcCutter, nearest_gauge), OC_MM, 300 * OC_MM},
    {N_("Clamp opening"), N_("The height of the tallest stack that can be cut at once"),
     offsetof(OcCutter, clamp_opening), OC_MM, 500 * OC_MM},
    {N_("Display step"), N_("The smallest step that the display shows, such as 0.1 mm"),
     offsetof(OcCutter, precision), OC_MM / 1000, 5 * OC_MM},
};

typedef struct {
    OcPreferences *preferences;
    GtkEditable *row;
    guint index;
    OcUnit unit;
} Field;

/* The range catches a figure in the wrong unit, and one that is only half typed. */
static gboolean parse(const Field *field, OcLength *length, GError **error)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(field->row)));
    OcLength least = fields[field->index].least, most = fields[field->index].most;
    *length = 0;
    if (*text && !oc_length_parse(text, field->unit, length, error))
        return FALSE;
    if (*length == 0 || (*length >= least && *length <= most))
        return TRUE;
    g_autofree char *from = oc_length_format(least, OC_UNIT_MM, OC_FORMAT_UNIT);
    g_autofree char *to = oc_length_format(most, OC_UNIT_MM, OC_FORMAT_UNIT);
    /* Translators: two lengths. */
    return oc_refuse(error, OC_INPUT_ERROR_INVALID, _("On a cutter this is from %s to %s"), from,
                     to);
}

static void on_typed(Field *field)
{
    OcCutter cutter = *oc_preferences_get_cutter(field->preferences);
    g_autoptr(GError) error = NULL;
    if (parse(field, &G_STRUCT_MEMBER(OcLength, &cutter, fields[field->index].offset), &error) &&
        cutter.table_depth && cutter.nearest_gauge >= cutter.table_depth)
        oc_refuse(&error, OC_INPUT_ERROR_INVALID,
                  _("The nearest gauge position must be less than the table depth"));
    oc_checked_row_mark_soon(field->row, error);
    if (!error)
        oc_preferences_set_cutter(field->preferences, &cutter);
}

void oc_cutter_group_add(GtkWidget *page, OcPreferences *preferences, OcUnit unit)
{
    AdwPreferencesGroup *group = oc_dialog_add_group(page, _("Cutter"));
    adw_preferences_group_set_description(
        group, _("Cut lists keep within these figures, and mark a step that the machine cannot "
                 "do. Leave empty what you do not know."));
    const OcCutter *cutter = oc_preferences_get_cutter(preferences);
    for (guint i = 0; i < G_N_ELEMENTS(fields); i++) {
        OcLength length = G_STRUCT_MEMBER(const OcLength, cutter, fields[i].offset);
        g_autofree char *text = length ? oc_length_format_editable(length, unit) : NULL;
        GtkEditable *row =
            oc_checked_row_add(group, _(fields[i].title), oc_unit_symbol(unit), text);
        gtk_widget_set_tooltip_text(GTK_WIDGET(row), _(fields[i].hint));
        Field *field = g_memdup2(&(Field){preferences, row, i, unit}, sizeof *field);
        g_object_set_data_full(G_OBJECT(row), "oc-field", field, g_free);
        g_signal_connect_swapped(row, "changed", G_CALLBACK(on_typed), field);
    }
}
