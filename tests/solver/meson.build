foreach folder : ['sheet', 'order', 'free', 'shape', 'cuts', 'rule']
  subdir(folder)
endforeach
