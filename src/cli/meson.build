cli_sources = files('arguments.cpp', 'commands.cpp', 'console.cpp', 'dependencies.cpp', 'files.cpp', 'fop_arguments.cpp',
  'job.cpp', 'main.cpp', 'manuals.cpp')
