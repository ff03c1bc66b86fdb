# Resource bundles that are linked into the program, under /org/offcut/Offcut.
app_resources = [icon_resources]
