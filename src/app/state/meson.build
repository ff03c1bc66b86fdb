app_sources += files(
  'errand.c', 'desk.c', 'ticket.c', 'editor.c', 'edits.c', 'field.c', 'history.c', 'likeness.c', 'opening.c',
  'reading.c', 'search.c', 'selection.c', 'summary.c', 'score.c', 'verdict.c', 'worker.c',
  'writing.c',
)
