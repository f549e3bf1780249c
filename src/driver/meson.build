driver_lib = static_library('quoin-driver',
  'breaker.cpp', 'fonts.cpp', 'fop_configuration.cpp', 'fop_elements.cpp', 'fop_fonts.cpp',
  'format.cpp', 'locator.cpp', 'profile.cpp', 'quality.cpp',
  'references.cpp', 'run.cpp', 'transform.cpp',
  cpp_args: '-DQUOIN_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [compose_dep, pdf_dep, quality_dep, xslt_dep])
driver_dep = declare_dependency(link_with: driver_lib, include_directories: includes)
