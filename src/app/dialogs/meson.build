app_sources += files('checked-row.c', 'dialog.c')
