// The one way in which a document's references are read.
#pragma once

#include "base/files.h"
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace quoin {

/// Safe to use from many threads. Nothing is ever fetched from a network.
class Resources {
public:
    struct Settings {
        std::vector<std::string> folders{""}; ///< where relative references are sought, in order
        std::function<std::optional<std::string>(std::string_view)> resolver;
        std::function<void(const std::string&)> on_read;
        Sandbox sandbox;
        Limits limits;
        /// Other ways in which a file system may spell a name.
        std::function<std::vector<std::string>(const std::string&)> spellings;
    };

    Resources() = default;
    explicit Resources(Settings settings) : settings_(std::move(settings)) {}

    /// Reads a path, a `file:` URI or a `data:` URI. Throws `Error` with the reason.
    [[nodiscard]] std::string read(std::string_view uri) const;
    /// What the caller's resolver gives for it.
    [[nodiscard]] std::optional<std::string> resolve(std::string_view uri) const;
    /// Notes a file that a library reads itself.
    void note(const std::string& path) const;
    [[nodiscard]] const Sandbox& sandbox() const { return settings_.sandbox; }
    [[nodiscard]] const Limits& limits() const { return settings_.limits; }

private:
    Settings settings_;
    mutable std::mutex mutex_;
};

/// The path that a `file:` URI or a relative reference names, still with its escapes. Throws `Error` for other URIs.
std::string_view path_of(std::string_view uri);
/// Empty if the reference is relative.
std::string_view scheme_of(std::string_view uri);
std::string percent_decoded(std::string_view text);
std::string to_base64(std::string_view bytes);

} // namespace quoin
