test('library', executable('test-library', 'api_test.cpp', dependencies: [quoin_dep, doctest_dep, threads],
  override_options: test_options), depends: plugins)
executable('example', 'example.cpp', dependencies: quoin_dep, override_options: test_options)
