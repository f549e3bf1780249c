pdf_lib = static_library('quoin-pdf',
  'attachments.cpp', 'audit.cpp', 'boxes.cpp', 'claims.cpp', 'colors.cpp', 'conformance.cpp', 'content.cpp',
  'deflate.cpp', 'embedding.cpp', 'file.cpp', 'fonts.cpp', 'frame.cpp', 'import.cpp', 'metadata.cpp',
  'navigation.cpp', 'painter.cpp', 'pictures.cpp', 'roles.cpp', 'spelling.cpp', 'structure.cpp', 'syntax.cpp',
  'tree.cpp', 'writer.cpp',
  dependencies: [
    area_dep,
    image_dep,
    text_dep,
    dependency('libdeflate', include_type: 'system'),
    dependency('libpodofo', include_type: 'system'), # its .pc file states no version; file.cpp checks it
  ])
pdf_dep = declare_dependency(link_with: pdf_lib, dependencies: area_dep)
