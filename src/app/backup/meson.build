app_sources += files('backup.c', 'banner.c', 'closing.c', 'restore.c')
