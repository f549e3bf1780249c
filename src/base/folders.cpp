#include "base/folders.h"

#include <algorithm>
#include <cstdlib>

namespace quoin {

namespace fs = std::filesystem;

std::vector<fs::path> paths_in_variable(const char* variable) {
    const char* const value = std::getenv(variable);
    std::vector<fs::path> paths;
    for (std::string_view rest = value != nullptr ? value : ""; !rest.empty();) {
        const std::string_view entry = rest.substr(0, rest.find(':'));
        rest.remove_prefix(std::min(entry.size() + 1, rest.size()));
        if (!entry.empty()) {
            paths.emplace_back(entry);
        }
    }
    return paths;
}

std::vector<fs::path> data_folders(std::string_view name) {
    std::vector<fs::path> places = paths_in_variable("XDG_DATA_HOME");
    if (const char* const home = std::getenv("HOME"); places.empty() && home != nullptr) {
        places.push_back(fs::path(home) / ".local/share");
    }
    std::ranges::copy(paths_in_variable("XDG_DATA_DIRS"), std::back_inserter(places));
    places.insert(places.end(), {"/usr/local/share", "/usr/share"});

    std::vector<fs::path> folders;
    for (const fs::path& place : places) {
        const fs::path folder = place / name;
        if (place.is_absolute() && std::ranges::find(folders, folder) == folders.end()) {
            folders.push_back(folder);
        }
    }
    return folders;
}

} // namespace quoin
