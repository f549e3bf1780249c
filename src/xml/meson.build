xml_lib = static_library('quoin-xml',
  'document.cpp', 'encoding.cpp', 'faults.cpp', 'parse.cpp',
  dependencies: [
    base_dep,
    dependency('expat', include_type: 'system'),
    dependency('icu-uc', include_type: 'system'),
    dependency('pugixml', include_type: 'system'),
  ])
xml_dep = declare_dependency(link_with: xml_lib, dependencies: base_dep)
