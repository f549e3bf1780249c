// Unpacks zlib and gzip data.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace quoin::image {

/// Nothing if it would grow to more than `most` bytes. Throws `Error` if it is damaged.
std::optional<std::string> inflated(std::string_view packed, std::size_t most);

} // namespace quoin::image
