test('fo', executable('test-fo', 'expression_test.cpp', 'function_test.cpp', 'grid_test.cpp', 'refinement_test.cpp',
  dependencies: [fo_dep, doctest_dep], override_options: test_options))
