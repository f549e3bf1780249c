// Shared modules, which keep libraries that few documents need out of the start-up of every run.
#pragma once

#include <string>

namespace quoin {

/// A function of the module in the file `name`, which is built in `source_folder`. Null if it cannot be loaded.
void* plugin_entry(const std::string& name, const std::string& source_folder, const char* function);

} // namespace quoin
