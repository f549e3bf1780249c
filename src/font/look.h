// The weight, slant and width that tell the members of a family apart.
#pragma once

#include <compare>
#include <cstdint>

namespace quoin::font {

enum class Slant : std::uint8_t { upright, italic, oblique };

struct Look {
    int weight = 400;
    Slant slant = Slant::upright;
    int width = 100; ///< per cent of normal

    [[nodiscard]] bool is_bold() const { return weight >= 600; }
    [[nodiscard]] bool is_sloped() const { return slant != Slant::upright; }
    auto operator<=>(const Look&) const = default;
};

} // namespace quoin::font
