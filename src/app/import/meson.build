app_sources += files('choice-bar.c', 'import-dialog.c', 'preview-table.c', 'reading.c')
