cli_sources = files(
  'command.c',
  'flag-value.c',
  'interrupt.c',
  'main.c',
  'progress.c',
  'search-options.c',
  'solve.c',
)

offcut_cli = executable('offcut-cli', cli_sources,
  dependencies: [model_dep, check_dep, solver_dep, get_variable('formats_dep', []), dependency('threads')],
  install: true,
  build_by_default: false,
)
