subdir('library')
subdir('shelf')
subdir('state')
