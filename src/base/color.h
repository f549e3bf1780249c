// Colours as the document states them.
#pragma once

#include <array>
#include <cstdint>

namespace quoin {

struct Color {
    enum class Space : std::uint8_t { rgb, cmyk };

    Space space = Space::rgb;
    std::array<float, 4> components{}; ///< each from 0 to 1
    float alpha = 1;                   ///< 0 is `transparent`

    static constexpr Color rgb(float red, float green, float blue) { return {Space::rgb, {red, green, blue, 0}}; }
    static constexpr Color transparent() { return {.alpha = 0}; }
    [[nodiscard]] constexpr bool visible() const { return alpha > 0; }
    constexpr bool operator==(const Color&) const = default;
};

} // namespace quoin
