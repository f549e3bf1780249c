#include "cli/dependencies.h"

#include "base/diagnostics.h"

#include <algorithm>
#include <thread>

namespace quoin::cli {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

fs::file_time_type stamp_of(const std::string& path) {
    std::error_code error;
    return fs::last_write_time(path, error);
}

std::string escaped(const std::string& path) {
    // Make has no escape for these that Ninja also reads.
    if (path.find_first_of("\n\r\t;=|\\") != std::string::npos) {
        throw Error("a depfile cannot name " + path);
    }
    std::string result;
    for (const char c : path) {
        result += c == '$' ? "$" : (c == ' ' || c == '#' || c == ':' ? "\\" : "");
        result += c;
    }
    return result;
}

} // namespace

void Dependencies::add(const std::string& path) {
    if (path != "-") {
        stamps_.try_emplace(fs::path(path).lexically_normal(), stamp_of(path));
    }
}

std::string Dependencies::rule(const std::string& target) const {
    std::string text = escaped(target) + ':';
    for (const auto& [path, stamp] : stamps_) {
        text += " \\\n  " + escaped(path);
    }
    return text + '\n';
}

void Dependencies::wait_for_change() const {
    constexpr auto interval = 100ms;
    while (std::ranges::all_of(stamps_, [](const auto& file) { return stamp_of(file.first) == file.second; })) {
        std::this_thread::sleep_for(interval);
    }
    std::this_thread::sleep_for(interval); // an editor may still be writing
}

} // namespace quoin::cli
