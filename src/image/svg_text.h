// Writes the characters of an SVG `text` element. `x`, `y`, `dx` and `dy` may list a value for each character (SVG 1.1,
// 10.5). librsvg reads no lists, so each character that a list places gets a `tspan` of its own.
#pragma once

#include "image/svg_fonts.h"
#include "xml/document.h"

#include <array>

namespace quoin::image {

class TextWriter {
public:
    /// Whether it is one of the four attributes.
    static bool is_position(std::string_view name);
    /// The items of a list of lengths or numbers.
    static std::vector<std::string> items_of(std::string_view list);

    /// Call these round the content of the `text` element, and of each element within it.
    void enter(xml::Node element);
    void leave() { spans_.pop_back(); }
    [[nodiscard]] bool is_in_text() const { return !spans_.empty(); }

    /// The markup for character data. Adds its characters to `lettering`.
    std::string markup(std::string_view text, bool preserves_space, Lettering& lettering);

private:
    static constexpr std::array<std::string_view, 4> names{"x", "y", "dx", "dy"};

    struct Span {
        std::size_t first = 0; ///< the number of its first character
        std::array<std::vector<std::string>, names.size()> lists;
    };

    /// The attributes that place the next character, unless its element's own do.
    [[nodiscard]] std::string position() const;

    std::vector<Span> spans_;
    std::size_t count_ = 0; ///< of the characters so far, without collapsed spaces
    bool after_space_ = true;
};

} // namespace quoin::image
