textbook_dep = declare_dependency(
  link_with: static_library('textbook', 'textbook.c',
    include_directories: tests_inc,
    dependencies: solver_dep,
  ),
  include_directories: tests_inc,
  dependencies: solver_dep,
)

foreach name, more_sources : {'exact': ['brute-force.c'], 'solver': [], 'tables': []}
  test('sheet-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), more_sources, dependencies: textbook_dep),
    env: test_env,
    suite: 'solver',
    timeout: 120,
  )
endforeach
