test('breaking', executable('test-breaking', 'lattice_test.cpp',
  dependencies: [breaking_dep, doctest_dep], override_options: test_options))
