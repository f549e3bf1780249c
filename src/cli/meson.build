cli_sources = files('arguments.cpp', 'commands.cpp', 'console.cpp', 'dependencies.cpp', 'files.cpp', 'fop_arguments.cpp',
  'job.cpp', 'main.cpp', 'manuals.cpp')
# The sanitizers need malloc to themselves.
mimalloc = cxx.find_library('mimalloc', has_headers: 'mimalloc.h',
  required: get_option('mimalloc').disable_auto_if(get_option('b_sanitize') != 'none'))
cli_sources += mimalloc.found() ? files('allocator.cpp') : []
