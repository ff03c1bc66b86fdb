# Resource bundles that are linked into the program, under /org/offcut/Offcut.
app_resources = [
  icon_resources,
  gnome.compile_resources('ui-resources', 'ui.gresource.xml', c_name: 'ui'),
]
