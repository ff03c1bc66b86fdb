subdir('icons')

data_dir = get_option('datadir')

desktop_file = i18n.merge_file(type: 'desktop', po_dir: '../po',
  input: app_id + '.desktop.in', output: app_id + '.desktop',
  install: true, install_dir: data_dir / 'applications')
metainfo_file = i18n.merge_file(po_dir: '../po',
  input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml',
  install: true, install_dir: data_dir / 'metainfo')
mime_file = i18n.merge_file(po_dir: '../po',
  input: app_id + '.mime.xml.in', output: app_id + '.xml',
  install: true, install_dir: data_dir / 'mime' / 'packages')

install_man('man/offcut.1')
install_data('completion/offcut-cli.bash', rename: 'offcut-cli',
  install_dir: data_dir / 'bash-completion' / 'completions')
install_data('completion/offcut-cli.zsh', rename: '_offcut-cli',
  install_dir: data_dir / 'zsh' / 'site-functions')

gnome.post_install(glib_compile_schemas: true, gtk_update_icon_cache: true,
  update_desktop_database: true, update_mime_database: true)
