app_sources += files(
  'intake.c', 'job-actions.c', 'output.c', 'shop-actions.c', 'views.c', 'window.c',
)
