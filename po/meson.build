translations = i18n.gettext(meson.project_name(), preset: 'glib')

# All that is needed to run from the build folder, without the tests.
alias_target('programs', offcut, offcut_cli, translations[0])
