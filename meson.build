project('quoin', 'cpp',
  version: '0.1.0',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'warning_level=3', 'buildtype=release', 'optimization=2',
                    'unity=on', 'unity_size=13'])

cxx = meson.get_compiler('cpp')
# Designated initialisers leave the other members at their defaults on purpose.
# GCC takes many an empty std::optional for an uninitialised one, and in a unity build a source file for a header.
add_project_arguments(cxx.get_supported_arguments('-Wno-missing-field-initializers', '-Wno-maybe-uninitialized',
  '-Wno-subobject-linkage'), language: 'cpp')
# Without these, GCC inlines neither a function with external linkage nor one that could set errno.
add_project_arguments(cxx.get_supported_arguments('-fno-semantic-interposition', '-fno-math-errno'), language: 'cpp')
# Only what the headers of include/quoin declare is visible outside the library.
add_project_arguments('-fvisibility=hidden', '-fvisibility-inlines-hidden', language: 'cpp')
# GCC would clear and copy structures of a hundred bytes with `rep` instructions, which are slow to start.
if get_option('optimization') in ['2', '3']
  add_project_arguments(cxx.get_supported_arguments('-mstringop-strategy=libcall'), language: 'cpp')
endif

includes = include_directories('include', 'src')

subdir('src')
plugins = [pictures_module, xslt_module]
quoin = executable('quoin', cli_sources, dependencies: [driver_dep, base_dep, mimalloc], install: true)
alias_target('program', quoin, pictures_module, xslt_module)

exports = meson.current_source_dir() / 'src/exports.map'
libquoin = shared_library('quoin', link_whole: driver_lib, link_depends: [plugins, exports],
  link_args: cxx.get_supported_link_arguments('-Wl,--version-script=' + exports),
  version: meson.project_version(), install: true)
quoin_dep = declare_dependency(link_with: libquoin, include_directories: include_directories('include'))
meson.override_dependency('quoin', quoin_dep)
install_subdir('include/quoin', install_dir: get_option('includedir'))
import('pkgconfig').generate(name: 'quoin', description: 'Sets XSL-FO as PDF', libraries: '-L${libdir} -lquoin')

foreach each : [['man', 'quoin.1', get_option('mandir') / 'man1'],
                ['bash', 'quoin.bash', get_option('datadir') / 'bash-completion/completions'],
                ['zsh', '_quoin', get_option('datadir') / 'zsh/site-functions']]
  custom_target(output: each[1], command: [quoin, '--generate', each[0]], capture: true, install: true, install_dir: each[2])
endforeach

if get_option('tests') and not meson.is_subproject()
  subdir('test')
endif
