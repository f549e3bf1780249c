test('base', executable('test-base', 'base_test.cpp',
  dependencies: [base_dep, doctest_dep], override_options: test_options))
