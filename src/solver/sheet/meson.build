solver_sources += files('engine.c', 'instance.c', 'method.c', 'place.c', 'record.c')
