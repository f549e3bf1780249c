project('pugixml', 'cpp', version: '1.13')
pugixml_dep = declare_dependency(link_with: static_library('pugixml', 'src/pugixml.cpp'), include_directories: 'src')
