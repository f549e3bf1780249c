math_lib = static_library('quoin-math', 'box.cpp', 'formula.cpp', 'symbols.cpp', 'tokens.cpp',
  dependencies: [area_dep, text_dep])
math_dep = declare_dependency(link_with: math_lib, dependencies: [area_dep, text_dep])
