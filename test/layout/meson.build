test('layout', executable('test-layout',
  'block_test.cpp', 'control_test.cpp', 'faults_test.cpp', 'flow_test.cpp', 'index_test.cpp', 'mode_test.cpp',
  'inline_test.cpp', 'insert_optimum_test.cpp', 'insert_test.cpp',
  'invariant_test.cpp', 'line_test.cpp', 'mixed_test.cpp', 'optimum_test.cpp',
  'page_test.cpp', 'table_test.cpp', 'width_test.cpp',
  'faults.cpp', 'nested_document.cpp', 'random_document.cpp', 'support.cpp',
  dependencies: [compose_dep, doctest_dep], override_options: test_options), timeout: 300)
