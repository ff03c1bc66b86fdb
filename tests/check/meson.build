test('check', executable('test-check', 'test-check.c', dependencies: check_dep),
  env: test_env,
  suite: 'check',
)
