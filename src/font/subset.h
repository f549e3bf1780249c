// Cuts a face down to the glyphs that a document uses, in a form that PDF can embed.
#pragma once

#include "font/face.h"

#include <array>
#include <span>
#include <string>
#include <vector>

namespace quoin::font {

/// The numbers by which any subset of a face selects its glyphs, known before the subset is made.
class Cids {
public:
    explicit Cids(const Face& face);

    [[nodiscard]] std::uint16_t of(std::uint16_t glyph) const { return glyph < table_.size() ? table_[glyph] : glyph; }

private:
    std::vector<std::uint16_t> table_; ///< empty unless the face is CID-keyed
};

enum class Outlines : std::uint8_t { truetype, cff };

struct Subset {
    Outlines outlines = Outlines::truetype;
    std::string program;            ///< a TrueType file, or a bare CFF table
    std::array<double, 4> bounds{}; ///< of the whole face, in ems: left, bottom, right, top
    double italic_angle = 0;        ///< in degrees, counter-clockwise from upright
    int weight = 400;
};

/// May be called from any thread. Throws `Error` if the face cannot be embedded.
Subset subset(const Face& face, std::span<const std::uint16_t> glyphs);

/// A whole font file for those characters, with its kerning and ligatures. Empty if that fails.
std::string subset_for_web(const Face& face, std::u32string_view characters);

} // namespace quoin::font
