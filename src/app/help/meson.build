app_sources += files('examples.c', 'help.c', 'picture.c', 'topics.c')
