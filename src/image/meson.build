plugin_folder = get_option('libdir') / 'quoin'
pictures_module = shared_module('quoin-pictures', 'module/convert.cpp',
  include_directories: includes,
  dependencies: [dependency('librsvg-2.0', include_type: 'system'), dependency('cairo', include_type: 'system')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_folder)
plugin_lib = static_library('quoin-plugin', 'plugin.cpp',
  cpp_args: [
    '-DQUOIN_PLUGIN_FOLDER="@0@"'.format(plugin_folder),
    '-DQUOIN_PREFIX="@0@"'.format(get_option('prefix')),
    # A program that uses Quoin as a subproject runs from a build tree of its own.
    '-DQUOIN_BUILD_FOLDER="@0@"'.format(meson.is_subproject() ? meson.current_build_dir() : '/nonexistent'),
  ],
  dependencies: [base_dep, dependency('dl')])
image_lib = static_library('quoin-image',
  'jpeg.cpp', 'library.cpp', 'picture.cpp', 'png.cpp', 'tiff.cpp',
  link_with: plugin_lib,
  dependencies: [
    base_dep,
    dependency('libjpeg', include_type: 'system'),
    dependency('libpng', include_type: 'system'),
    dependency('libtiff-4', include_type: 'system'),
    dependency('zlib', include_type: 'system'),
  ])
image_dep = declare_dependency(link_with: image_lib, dependencies: base_dep)
