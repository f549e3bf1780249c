pdf_lib = static_library('quoin-pdf',
  'colors.cpp', 'content.cpp', 'deflate.cpp', 'embedding.cpp', 'file.cpp', 'fonts.cpp', 'frame.cpp', 'import.cpp',
  'metadata.cpp', 'navigation.cpp', 'painter.cpp', 'pictures.cpp', 'spelling.cpp', 'syntax.cpp', 'writer.cpp',
  dependencies: [
    area_dep,
    image_dep,
    text_dep,
    dependency('libdeflate', include_type: 'system'),
    dependency('libpodofo', include_type: 'system'), # its .pc file states no version; file.cpp checks it
  ])
pdf_dep = declare_dependency(link_with: pdf_lib, dependencies: area_dep)
