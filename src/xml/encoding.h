// Finds a document's encoding (XML 4.3.3 and appendix F) and converts it to UTF-8. Private to this module.
#pragma once

#include "base/diagnostics.h"

#include <cstddef>
#include <string>
#include <string_view>

namespace quoin::xml {

/// The document as UTF-8 without a byte order mark: a view of `bytes` if they need no conversion, else of `buffer`.
std::string_view to_utf8(std::string_view bytes, std::string& buffer, Diagnostics& diagnostics);

/// The length of the longest prefix that is valid UTF-8.
std::size_t valid_utf8_length(std::string_view bytes);

/// The place of the character that follows `text`.
Position position_after(std::string_view text);

} // namespace quoin::xml
