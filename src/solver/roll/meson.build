solver_sources += files('lanes.c', 'method.c', 'stretch.c')
