galley_lib = static_library('quoin-galley',
  'builder.cpp', 'collect.cpp', 'cuts.cpp', 'gaps.cpp', 'keeps.cpp', 'paragraph_slices.cpp', 'realise.cpp', 'slices.cpp',
  dependencies: line_dep)
galley_dep = declare_dependency(link_with: galley_lib, dependencies: line_dep)
