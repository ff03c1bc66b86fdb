# Driven through the command line, whose harness it borrows, like the window tests' print server.
print_env = test_env
print_env.set('OFFCUT_CLI', offcut_cli.full_path())
print_env.set('PYTHONPATH', meson.current_source_dir() / '..' / 'cli',
  meson.current_source_dir() / '..' / 'gui')
print_env.set('PYTHONDONTWRITEBYTECODE', '1')

test('printer', find_program('/usr/bin/python3', 'python3'), args: files('test_printer.py'),
  depends: offcut_cli, env: print_env, suite: 'print', timeout: 300)
