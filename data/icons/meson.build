icon_dir = get_option('datadir') / 'icons' / 'hicolor'
install_data('scalable/apps' / app_id + '.svg', install_dir: icon_dir / 'scalable' / 'apps')
install_data('symbolic/apps' / app_id + '-symbolic.svg', install_dir: icon_dir / 'symbolic' / 'apps')

# Linked in too, so that the program has its icon before it is installed.
icon_resources = gnome.compile_resources('icon-resources', 'icons.gresource.xml', c_name: 'icons')
