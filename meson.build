project('quoin', 'cpp',
  version: '0.1.0',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'warning_level=3', 'buildtype=release', 'optimization=2', 'default_library=static'])

cxx = meson.get_compiler('cpp')
# Designated initialisers leave the other members at their defaults on purpose.
# GCC takes many an empty std::optional for an uninitialised one.
add_project_arguments(cxx.get_supported_arguments('-Wno-missing-field-initializers', '-Wno-maybe-uninitialized'), language: 'cpp')

includes = include_directories('include', 'src')

subdir('src')
quoin = executable('quoin', cli_sources, dependencies: [driver_dep, base_dep])
alias_target('program', quoin, pictures_module)

if get_option('tests')
  subdir('test')
endif
