cli_sources = files('arguments.cpp', 'files.cpp', 'main.cpp')
