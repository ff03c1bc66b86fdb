formats_sources = files(
  'file-io.c',
  'foreign-problem.c',
  'job-file.c',
  'job-read.c',
  'job-write.c',
  'json-reader.c',
  'json-tree.c',
  'json-writer.c',
  'plan-read.c',
  'plan-write.c',
  'text-decode.c',
)
formats_deps = [
  model_dep,
  dependency('uchardet', include_type: 'system'),
]
formats_lib = static_library('formats', formats_sources, dependencies: formats_deps)
formats_dep = declare_dependency(link_with: formats_lib, dependencies: formats_deps)
