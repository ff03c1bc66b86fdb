app_sources += files('backup.c', 'banner.c', 'restore.c')
