workbook_maker_dep = declare_dependency(
  link_with: static_library('workbook-maker', 'workbook-maker.c',
    include_directories: tests_inc, dependencies: formats_dep),
  include_directories: tests_inc,
  dependencies: formats_dep,
)
