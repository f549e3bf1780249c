threads = dependency('threads')
plugin_folder = get_option('libdir') / 'quoin'
plugin_lib = static_library('quoin-plugin', 'plugin.cpp',
  include_directories: includes,
  cpp_args: [
    '-DQUOIN_PLUGIN_FOLDER="@0@"'.format(plugin_folder),
    '-DQUOIN_PREFIX="@0@"'.format(get_option('prefix')),
    # A program that uses Quoin as a subproject runs from a build tree of its own.
    '-DQUOIN_BUILD_FOLDER="@0@"'.format(meson.is_subproject() ? meson.project_build_root() : '/nonexistent'),
  ],
  dependencies: dependency('dl'))
base_lib = static_library('quoin-base',
  'bounds.cpp', 'color.cpp', 'diagnostics.cpp', 'files.cpp', 'folders.cpp', 'least_squares.cpp', 'length.cpp',
  'printable.cpp', 'records.cpp', 'resources.cpp', 'transform.cpp', 'workers.cpp',
  include_directories: includes,
  dependencies: [dependency('eigen3', include_type: 'system'), threads])
base_dep = declare_dependency(link_with: [base_lib, plugin_lib], include_directories: includes, dependencies: threads)
