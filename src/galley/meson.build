galley_lib = static_library('quoin-galley',
  'absolute.cpp', 'anchors.cpp', 'builder.cpp', 'collapse.cpp', 'collect.cpp', 'column_widths.cpp',
  'content_limits.cpp', 'cuts.cpp', 'edition.cpp', 'furniture.cpp', 'gaps.cpp', 'grid.cpp', 'intrinsic.cpp',
  'keeps.cpp', 'list.cpp', 'paragraph_slices.cpp', 'parallel.cpp', 'realise.cpp', 'rows.cpp', 'side_floats.cpp',
  'slices.cpp', 'strip_areas.cpp', 'table.cpp', 'track.cpp', 'viewport.cpp',
  dependencies: line_dep)
galley_dep = declare_dependency(link_with: galley_lib, dependencies: line_dep)
