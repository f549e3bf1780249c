page_lib = static_library('quoin-page',
  'automaton.cpp', 'balance.cpp', 'bands.cpp', 'beam.cpp', 'columns.cpp', 'edges.cpp', 'explain.cpp', 'filler.cpp',
  'galleys.cpp', 'inserts.cpp', 'master.cpp', 'search.cpp',
  dependencies: galley_dep)
page_dep = declare_dependency(link_with: page_lib, dependencies: galley_dep)
