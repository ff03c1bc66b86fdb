model_lib = static_library('model', files('job.c', 'language.c', 'plan.c'),
  include_directories: src_inc,
  dependencies: [glib_dep, math_dep],
)
model_dep = declare_dependency(
  link_with: model_lib,
  include_directories: src_inc,
  dependencies: [glib_dep, math_dep],
)
