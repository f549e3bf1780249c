breaking_lib = static_library('quoin-breaking', 'items.cpp', 'graph.cpp', 'lattice.cpp', 'thinning.cpp',
  dependencies: base_dep)
breaking_dep = declare_dependency(link_with: breaking_lib, dependencies: base_dep)
