test('install', find_program('/usr/bin/python3', 'python3'),
  args: [files('test_install.py'), meson.project_source_root(), meson.project_build_root(),
         get_option('prefix'), meson.project_version()],
  depends: installed, env: test_env, suite: 'install', timeout: 300)
