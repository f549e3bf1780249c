cli_sources = files('arguments.cpp', 'commands.cpp', 'files.cpp', 'main.cpp')
