app_sources += files('cut-list-view.c', 'plan-worker.c', 'step-row.c')
