test('xml', executable('test-xml', 'xml_test.cpp',
  dependencies: [xml_dep, doctest_dep], override_options: test_options))
