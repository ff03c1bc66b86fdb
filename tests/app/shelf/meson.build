test('app-shelf', executable('test-papers', 'test-papers.c', dependencies: app_dep),
  env: test_env,
  suite: 'app',
)
