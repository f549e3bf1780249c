// Reads whole files.
#pragma once

#include <string>

namespace quoin {

/// Throws `Error`, with the path and the system's reason, if it is not a regular file or cannot be read.
std::string read_file(const std::string& path);

} // namespace quoin
