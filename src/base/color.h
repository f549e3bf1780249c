// Colours as the document states them.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace quoin {

/// A spot colour with its tint, or a colour in a named profile.
struct NamedColor {
    bool is_spot = false;
    std::string name;
    std::vector<float> values;

    /// Equal ones are one object, which lasts as long as the program, so that colours stay plain values.
    static const NamedColor* intern(NamedColor color);
    auto operator<=>(const NamedColor&) const = default;
};

struct Color {
    enum class Space : std::uint8_t { rgb, cmyk };

    Space space = Space::rgb;
    std::array<float, 4> components{}; ///< each from 0 to 1
    float alpha = 1;                   ///< 0 is `transparent`
    const NamedColor* named = nullptr; ///< if set, the components only stand in for it

    static constexpr Color rgb(float red, float green, float blue) { return {Space::rgb, {red, green, blue, 0}}; }
    static constexpr Color transparent() { return {.alpha = 0}; }
    [[nodiscard]] constexpr bool visible() const { return alpha > 0; }
    constexpr bool operator==(const Color&) const = default;
};

} // namespace quoin
