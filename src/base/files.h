// Reads whole files, from anywhere or from a sandbox.
#pragma once

#include "quoin/limits.h"

#include <string>
#include <vector>

namespace quoin {

/// Throws `Error`, with the path and the reason, if it is not a regular file, is too large or cannot be read.
std::string read_file(const std::string& path, const Limits& limits = {});

/// The folders to which reading is confined. Without any, all files are within it.
class Sandbox {
public:
    Sandbox() = default;
    /// Throws `Error` if one is no folder.
    explicit Sandbox(const std::vector<std::string>& folders);

    [[nodiscard]] bool confines() const { return !folders_.empty(); }
    /// Whether the path exists and leads into the sandbox, when its symbolic links are followed.
    [[nodiscard]] bool holds(const std::string& path) const;
    /// Throws `Error` unless the sandbox holds the path. The words do not tell what exists outside it.
    void require(const std::string& path) const;
    [[nodiscard]] std::string read(const std::string& path, const Limits& limits) const;

private:
    [[nodiscard]] std::string resolved(const std::string& path) const;

    std::vector<std::string> folders_;
};

} // namespace quoin
