fuzz_deps = [driver_dep, compose_dep, quality_dep, xml_dep]
fuzz_args = '-DQUOIN_FINDINGS="@0@"'.format(meson.current_source_dir() / 'findings')
# Its files are compiled apart, since the tests link only those that do not need libFuzzer.
fuzz_lib = static_library('fuzz', 'main.cpp', 'mutator.cpp', 'targets.cpp',
  '../layout/nested_document.cpp', '../layout/random_document.cpp',
  cpp_args: fuzz_args, include_directories: include_directories('..'), dependencies: fuzz_deps,
  override_options: ['unity=off'] + (get_option('fuzzers') ? [] : test_options))
test('fuzz', executable('test-fuzz', 'findings_test.cpp', cpp_args: fuzz_args, link_with: fuzz_lib,
  dependencies: [fuzz_deps, doctest_dep], override_options: test_options), depends: plugins, timeout: 300)
if get_option('fuzzers')
  executable('quoin-fuzz', link_whole: fuzz_lib, link_args: '-fsanitize=fuzzer', dependencies: fuzz_deps)
endif
