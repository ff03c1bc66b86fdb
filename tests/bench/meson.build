benchmark('files', executable('bench-files', 'bench-files.c', dependencies: workbook_maker_dep))


benchmark('orders', executable('bench-orders', 'bench-orders.c', dependencies: order_jobs_dep,
  build_by_default: false), timeout: 300)
benchmark('drawing', executable('bench-drawing', 'bench-drawing.c',
  dependencies: [render_dep, sample_plans_dep], build_by_default: false))
