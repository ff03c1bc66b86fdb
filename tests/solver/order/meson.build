order_jobs_dep = declare_dependency(
  link_with: static_library('order-jobs', 'brute-force.c', 'order-jobs.c',
    include_directories: tests_inc,
    dependencies: solver_dep,
  ),
  include_directories: tests_inc,
  dependencies: solver_dep,
)

foreach name : ['order', 'roll', 'align', 'cut-tree']
  test(name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: order_jobs_dep),
    env: test_env,
    suite: 'solver',
    timeout: 240,
  )
endforeach
