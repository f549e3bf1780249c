quality_lib = static_library('quoin-quality',
  'baseline.cpp', 'comparison.cpp', 'figures.cpp', 'labels.cpp', 'letters.cpp', 'line_meter.cpp', 'lines.cpp',
  'meter.cpp', 'proof.cpp', 'report.cpp',
  dependencies: [area_dep, image_dep, text_dep])
quality_dep = declare_dependency(link_with: quality_lib, dependencies: [area_dep, image_dep, text_dep])
