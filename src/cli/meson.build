cli_sources = files('allocator.cpp', 'arguments.cpp', 'commands.cpp', 'console.cpp', 'dependencies.cpp', 'files.cpp',
  'fop_arguments.cpp', 'job.cpp', 'main.cpp', 'manuals.cpp')
# The sanitizers need malloc to themselves.
mimalloc = cxx.find_library('mimalloc', has_headers: 'mimalloc.h',
  required: get_option('mimalloc').disable_auto_if(get_option('b_sanitize') != 'none'))
allocator_dep = declare_dependency(dependencies: mimalloc, compile_args: mimalloc.found() ? '-DQUOIN_MIMALLOC' : [])
