if cxx.has_header('doctest/doctest.h')
  doctest_headers = declare_dependency()
else
  doctest_headers = dependency('doctest')
endif
# Tests are many and run briefly, so they are compiled for a quick build.
test_options = ['optimization=0']
doctest_dep = declare_dependency(
  link_with: static_library('doctest-main', 'main.cpp', dependencies: doctest_headers, override_options: test_options),
  include_directories: include_directories('.'),
  compile_args: ['-DDOCTEST_CONFIG_SUPER_FAST_ASSERTS'],
  dependencies: doctest_headers)

subdir('base')
subdir('xml')
subdir('fo')
subdir('text')
subdir('breaking')
subdir('area')
subdir('pdf')
subdir('layout')
subdir('library')
subdir('fuzz')
subdir('command')
