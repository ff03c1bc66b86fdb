/* "Tune to My Jobs". The tuner goes on when the window is closed. */
#include "app/preferences/groups.h"

#include <glib/gi18n-lib.h>

#include "app/dialogs/dialog.h"
#include "app/widgets.h"

#define CONTROLS "oc-controls"

typedef struct {
    OcPreferences *preferences;
    OcTuner *tuner;
    AdwActionRow *row;
    GtkWidget *button, *reset, *progress;
} Controls;

static void update(GObject *group)
{
    const Controls *controls = g_object_get_data(group, CONTROLS);
    OcTunerState state = oc_tuner_get_state(controls->tuner);
    gboolean tuned = oc_preferences_get_rule(controls->preferences) != NULL;
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(controls->row),
                                  tuned ? _("Rule tuned to your jobs") : _("Standard rule"));
    oc_dialog_row_set_subtitle(controls->row, oc_tuner_get_report(controls->tuner));
    gtk_button_set_label(GTK_BUTTON(controls->button),
                         state == OC_TUNER_IDLE ? _("_Tune to My Jobs") : _("_Stop"));
    /* Or the name would be "_Stop Stop"; see oc_mend_mnemonic_names(). */
    gtk_accessible_reset_property(GTK_ACCESSIBLE(controls->button), GTK_ACCESSIBLE_PROPERTY_LABEL);
    gtk_widget_set_visible(controls->reset, tuned && state == OC_TUNER_IDLE);
    gtk_widget_set_visible(controls->progress, state != OC_TUNER_IDLE);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(controls->progress),
                                  oc_tuner_get_fraction(controls->tuner));
}

static void start_or_stop(Controls *controls)
{
    if (oc_tuner_get_state(controls->tuner) == OC_TUNER_IDLE)
        oc_tuner_start(controls->tuner, oc_preferences_get_rule(controls->preferences));
    else
        oc_tuner_stop(controls->tuner);
}

static void reset(Controls *controls)
{
    gtk_widget_grab_focus(controls->button);
    oc_preferences_set_rule(controls->preferences, NULL);
    oc_tuner_forget_report(controls->tuner);
}

void oc_tuning_group_add(GtkWidget *page, OcPreferences *preferences, OcTuner *tuner)
{
    AdwPreferencesGroup *group = oc_dialog_add_group(page, _("Quick Layouts"));
    adw_preferences_group_set_description(
        group, _("A rule makes the first layout while you type. Offcut can work out a new rule "
                 "from your saved jobs, which may take some minutes. It holds some jobs back, and "
                 "keeps the new rule only if it does better on those."));
    Controls *controls = g_new0(Controls, 1);
    g_object_set_data_full(G_OBJECT(group), CONTROLS, controls, g_free);
    controls->preferences = preferences;
    controls->tuner = tuner;

    controls->reset = oc_icon_button_new("edit-undo-symbolic", _("Go Back to the Standard Rule"));
    g_signal_connect_swapped(controls->reset, "clicked", G_CALLBACK(reset), controls);
    controls->button =
        g_object_new(GTK_TYPE_BUTTON, "use-underline", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    g_signal_connect_swapped(controls->button, "clicked", G_CALLBACK(start_or_stop), controls);
    controls->progress = g_object_new(GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
    oc_widget_name(controls->progress, _("Tuning"));

    controls->row = oc_dialog_row_new("", NULL);
    gtk_widget_set_focusable(GTK_WIDGET(controls->row), FALSE);
    adw_action_row_add_suffix(controls->row, controls->progress);
    adw_action_row_add_suffix(controls->row, controls->reset);
    adw_action_row_add_suffix(controls->row, controls->button);
    adw_preferences_group_add(group, GTK_WIDGET(controls->row));

    g_signal_connect_object(tuner, "changed", G_CALLBACK(update), group, G_CONNECT_SWAPPED);
    g_signal_connect_object(preferences, "changed", G_CALLBACK(update), group, G_CONNECT_SWAPPED);
    update(G_OBJECT(group));
}
