xslt_lib = static_library('quoin-xslt', 'transform.cpp',
  dependencies: [base_dep, dependency('libexslt', include_type: 'system'), dependency('libxslt', include_type: 'system')])
xslt_dep = declare_dependency(link_with: xslt_lib, dependencies: base_dep)
