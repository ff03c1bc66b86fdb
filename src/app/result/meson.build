app_sources += files(
  'handling.c', 'layout-chooser.c', 'layout-view.c', 'notice.c', 'picture.c', 'result-pane.c',
)
