solver_sources += files(
  'anneal.c', 'bound.c', 'chains.c', 'fit-apart.c', 'fit-copies.c', 'fit-places.c', 'fit.c', 'formula.c',
  'ladder.c', 'layer.c', 'method.c', 'moves.c', 'nest.c', 'nested-order.c',
  'nesting.c', 'pose.c', 'prover.c',
  'sequence.c', 'spaces.c', 'staircase.c', 'stretch.c', 'sums.c', 'tally.c', 'twin.c',
)

# CaDiCaL is written in C++ and comes as a static library.
solver_deps += [cc.find_library('cadical', has_headers: 'ccadical.h'), cc.find_library('stdc++')]
