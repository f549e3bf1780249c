// The files that a run read: as rules for Make and Ninja, and as something to wait for.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace quoin::cli {

class Dependencies {
public:
    void add(const std::string& path);
    void merge(const Dependencies& other) { stamps_.insert(other.stamps_.begin(), other.stamps_.end()); }
    /// Throws `Error` if a name cannot be written in a rule.
    [[nodiscard]] std::string rule(const std::string& target) const;
    /// Returns once a file differs from when it was added.
    void wait_for_change() const;

private:
    std::map<std::string, std::filesystem::file_time_type> stamps_;
};

} // namespace quoin::cli
