app_sources += files('backup.c', 'banner.c', 'closing.c', 'daily.c', 'restore.c')
