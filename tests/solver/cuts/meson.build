test('cuts', executable('test-cuts', 'test-cuts.c', dependencies: shaped_jobs_dep),
  env: test_env,
  suite: 'solver',
)
