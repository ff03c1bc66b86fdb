benchmark('files', executable('bench-files', 'bench-files.c', dependencies: workbook_maker_dep))
