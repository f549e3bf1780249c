pictures_module = shared_module('quoin-pictures', 'module/color.cpp', 'module/convert.cpp',
  include_directories: includes,
  dependencies: [
    dependency('cairo', include_type: 'system'),
    dependency('lcms2', include_type: 'system'),
    dependency('librsvg-2.0', include_type: 'system'),
    dependency('pangocairo', include_type: 'system'),
    dependency('pangoft2', include_type: 'system'),
  ],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_folder)
image_lib = static_library('quoin-image',
  'css.cpp', 'exif.cpp', 'gif_bmp.cpp', 'inflate.cpp', 'jpeg.cpp', 'library.cpp', 'picture.cpp', 'plugin.cpp', 'png.cpp',
  'profile.cpp', 'signature.cpp', 'svg.cpp', 'svg_fonts.cpp', 'svg_image.cpp', 'svg_links.cpp', 'svg_raster.cpp', 'svg_style.cpp',
  'svg_text.cpp', 'tiff.cpp', 'webp.cpp',
  dependencies: [
    base_dep,
    font_dep,
    xml_dep,
    dependency('libjpeg', include_type: 'system'),
    dependency('libpng', include_type: 'system'),
    dependency('libtiff-4', include_type: 'system'),
    dependency('libwebp', include_type: 'system'),
    dependency('zlib', include_type: 'system'),
  ])
image_dep = declare_dependency(link_with: image_lib, dependencies: base_dep)
