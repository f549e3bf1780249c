area_lib = static_library('quoin-area',
  'modes.cpp', 'spaces.cpp', 'traits.cpp', 'xml_writer.cpp',
  dependencies: [fo_dep, font_dep])
area_dep = declare_dependency(link_with: area_lib, dependencies: [fo_dep, font_dep])
