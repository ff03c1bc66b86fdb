foreach folder : ['sheet', 'order', 'free', 'shape', 'rule']
  subdir(folder)
endforeach
