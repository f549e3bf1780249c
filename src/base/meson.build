threads = dependency('threads')
base_lib = static_library('quoin-base',
  'bounds.cpp', 'color.cpp', 'diagnostics.cpp', 'files.cpp', 'least_squares.cpp', 'length.cpp', 'printable.cpp',
  'records.cpp', 'resources.cpp', 'transform.cpp', 'workers.cpp',
  include_directories: includes,
  dependencies: [dependency('eigen3', include_type: 'system'), threads])
base_dep = declare_dependency(link_with: base_lib, include_directories: includes, dependencies: threads)
