test('area', executable('test-area', 'spaces_test.cpp',
  dependencies: [area_dep, doctest_dep], override_options: test_options))
