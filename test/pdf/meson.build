# These tests run qpdf, pdftoppm and pdftotext.
test('pdf', executable('test-pdf', 'file_test.cpp', 'fixture.cpp', 'paint_test.cpp', 'text_test.cpp',
  dependencies: [pdf_dep, doctest_dep, dependency('freetype2', include_type: 'system')],
  override_options: test_options),
  timeout: 120)
