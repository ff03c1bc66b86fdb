app_sources += files('cutter-group.c', 'preferences.c', 'tuner.c', 'tuning-group.c')
