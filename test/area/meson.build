test('area', executable('test-area', 'spaces_test.cpp', 'xml_writer_test.cpp',
  dependencies: [area_dep, xml_dep, doctest_dep], override_options: test_options))
