solver_sources += files('convex.c', 'cuts.c', 'groups.c')
solver_deps += math_dep
