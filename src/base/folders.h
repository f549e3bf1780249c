// Where a system keeps data that many programs share, such as hyphenation patterns and colour profiles.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace quoin {

/// The folder `name` in each place of the XDG Base Directory Specification, the user's own first. The system's usual
/// places come last even if `XDG_DATA_DIRS` omits them. The folders need not exist.
std::vector<std::filesystem::path> data_folders(std::string_view name);

/// The entries of an environment variable that holds paths with colons between them. None if it is not set.
std::vector<std::filesystem::path> paths_in_variable(const char* variable);

} // namespace quoin
