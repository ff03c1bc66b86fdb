solver_sources += files('board.c', 'fold.c', 'meter.c', 'misfit.c', 'problem.c', 'values.c')
