// Joins letters and their combining accents, so that both ways of typing them give the same document.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace quoin::xml {

/// Unicode's form C wherever that is shorter, or nothing if it nowhere is. Elsewhere form C would reorder the marks of
/// Hebrew and Arabic, and replace the compatibility ideographs that names rely on.
std::optional<std::string> with_composed_accents(std::string_view text);

} // namespace quoin::xml
