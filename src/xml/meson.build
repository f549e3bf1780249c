xml_lib = static_library('quoin-xml',
  'accents.cpp', 'document.cpp', 'encoding.cpp', 'expansion.cpp', 'faults.cpp', 'parse.cpp', 'positions.cpp',
  'prolog.cpp', 'tree.cpp',
  cpp_args: '-DXML_DTD', # or expat.h hides the limits on entities
  dependencies: [
    base_dep,
    dependency('expat', include_type: 'system'),
    dependency('icu-uc', include_type: 'system'),
    dependency('pugixml', include_type: 'system'),
  ])
xml_dep = declare_dependency(link_with: xml_lib, dependencies: base_dep)
