test('app-library',
  executable('test-library', 'test-library.c', dependencies: [app_dep, store_samples_dep]),
  env: test_env,
  suite: 'app',
  timeout: 180,
)
