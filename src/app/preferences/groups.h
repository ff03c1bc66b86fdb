/* The parts of the Preferences window. Each adds itself to an AdwPreferencesPage. */
#pragma once

#include "app/preferences/preferences.h"
#include "app/preferences/tuner.h"

void oc_cutter_group_add(GtkWidget *page, OcPreferences *preferences, OcUnit unit);
void oc_tuning_group_add(GtkWidget *page, OcPreferences *preferences, OcTuner *tuner);
