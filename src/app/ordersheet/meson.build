app_sources += files('order-sheet-view.c', 'table-card.c')
