pictures_module = shared_module('quoin-pictures', 'module/convert.cpp',
  include_directories: includes,
  dependencies: [dependency('librsvg-2.0', include_type: 'system'), dependency('cairo', include_type: 'system')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_folder)
image_lib = static_library('quoin-image',
  'jpeg.cpp', 'library.cpp', 'picture.cpp', 'plugin.cpp', 'png.cpp', 'tiff.cpp',
  dependencies: [
    base_dep,
    dependency('libjpeg', include_type: 'system'),
    dependency('libpng', include_type: 'system'),
    dependency('libtiff-4', include_type: 'system'),
    dependency('zlib', include_type: 'system'),
  ])
image_dep = declare_dependency(link_with: image_lib, dependencies: base_dep)
