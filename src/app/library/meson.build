app_sources += files('job-commands.c', 'job-list.c', 'job-row.c', 'keeper.c', 'library.c',
  'notices.c', 'thumbnail.c')
