app_sources += files(
  'cell.c', 'form.c', 'options.c', 'piece-row.c', 'piece-table.c', 'rect-list.c', 'rows.c',
  'shape-preview.c', 'size-menu.c', 'stock-row.c',
)
