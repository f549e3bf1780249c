test('text', executable('test-text', 'text_test.cpp', 'hyphenation_test.cpp',
  dependencies: [text_dep, doctest_dep, cxx.find_library('hyphen'), dependency('icu-uc', include_type: 'system')],
  override_options: test_options))
