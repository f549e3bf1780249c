project('libdeflate', 'c', version: '1.14')
sources = files('lib/adler32.c', 'lib/arm/cpu_features.c', 'lib/deflate_compress.c', 'lib/deflate_decompress.c',
  'lib/utils.c', 'lib/x86/cpu_features.c', 'lib/zlib_compress.c', 'lib/zlib_decompress.c')
libdeflate_dep = declare_dependency(link_with: static_library('deflate', sources), include_directories: '.')
