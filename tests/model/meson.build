foreach name : ['length-text', 'number-text', 'piece-shape', 'validate', 'wording']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: model_dep),
    env: test_env,
    suite: 'model',
  )
endforeach
