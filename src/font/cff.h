// Writes outlines as a CID-keyed CFF font (Adobe Technical Notes 5176 and 5177).
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>

namespace quoin::font {

/// The program that draws one glyph. Coordinates are absolute, in thousandths of an em.
class Charstring {
public:
    struct Point {
        int x = 0;
        int y = 0;
    };

    explicit Charstring(int width) { operand(width); }

    void move_to(Point to);
    void line_to(Point to);
    void curve_to(Point first, Point second, Point to);
    [[nodiscard]] std::string finished() const;

private:
    void operand(int value);
    void step_to(Point to);

    std::string bytes_;
    Point pen_;
};

struct CffGlyph {
    std::uint16_t cid = 0;
    std::string charstring;
};

/// The glyphs are in the order of their CIDs, and the first is CID 0. `bounds` are left, bottom, right and top.
std::string write_cff(std::string_view name, std::span<const CffGlyph> glyphs, const std::array<int, 4>& bounds);

} // namespace quoin::font
