app_sources += files('print-default.c', 'print-dialog.c')
