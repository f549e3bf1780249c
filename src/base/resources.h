// The one way in which a document's references are read.
#pragma once

#include <string>
#include <string_view>

namespace quoin {

/// Safe to use from many threads. Nothing is ever fetched from a network.
class Resources {
public:
    /// Relative references start from the folder of `document`.
    explicit Resources(const std::string& document = {});

    /// Reads a path, a `file:` URI or a `data:` URI. Throws `Error` with the reason.
    [[nodiscard]] std::string read(std::string_view uri) const;

private:
    std::string folder_;
};

/// Empty if the reference is relative.
std::string_view scheme_of(std::string_view uri);
std::string percent_decoded(std::string_view text);
std::string to_base64(std::string_view bytes);

} // namespace quoin
