// A shaped glyph: what shaping produces and what a text area holds.
#pragma once

#include <cstdint>

namespace quoin::font {

/// Names a face within its Catalog. The numbers depend on the order of loading, so nothing written may depend on them.
enum class FaceId : std::uint16_t {};

/// Distances are in the units of `Length`, already scaled to the font size.
struct Glyph {
    FaceId face{};
    std::uint16_t id = 0;      ///< the glyph's index in its face; 0 is .notdef
    std::uint32_t cluster = 0; ///< where its characters start in the text, in UTF-16 units
    std::int32_t advance = 0;
    std::int32_t offset_x = 0;
    std::int32_t offset_y = 0; ///< upwards
};

} // namespace quoin::font
