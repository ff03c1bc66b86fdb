subdir('library')
subdir('shelf')
