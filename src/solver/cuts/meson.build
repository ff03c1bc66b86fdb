solver_sources += files('cuts.c', 'groups.c', 'polygon.c')
solver_deps += math_dep
