translations = i18n.gettext(meson.project_name(), preset: 'glib')[0]

# What is needed to run from the build folder, and what is installed: both leave the tests out.
programs = [offcut, offcut_cli, translations]
installed = [programs, cli_man_page, desktop_file, metainfo_file, mime_file]
alias_target('programs', programs)
alias_target('installed', installed)
