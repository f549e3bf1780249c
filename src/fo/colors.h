// Colours by name and by hexadecimal digits.
#pragma once

#include "base/color.h"

#include <optional>
#include <string_view>

namespace quoin::fo {

/// A CSS or SVG name in any case, or `transparent`.
[[nodiscard]] std::optional<Color> named_color(std::string_view name);
/// What follows the `#`: three or six digits, or four or eight with the opacity last.
[[nodiscard]] std::optional<Color> hex_color(std::string_view digits);

} // namespace quoin::fo
