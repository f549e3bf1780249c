libquoin = library('quoin', 'format.cpp', 'profile.cpp', 'quality.cpp', 'run.cpp',
  cpp_args: '-DQUOIN_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [compose_dep, pdf_dep, quality_dep])
driver_dep = declare_dependency(link_with: libquoin, include_directories: includes)
