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
    explicit Cids(const Face& face, int widening = 0);

    [[nodiscard]] std::uint16_t of(std::uint16_t glyph) const { return glyph < table_.size() ? table_[glyph] : glyph; }

private:
    std::vector<std::uint16_t> table_; ///< empty unless the face is CID-keyed
};

enum class Outlines : std::uint8_t { truetype, cff };

struct Subset {
    Outlines outlines = Outlines::truetype;
    std::string program;            ///< a TrueType file, or a bare CFF table
    std::array<double, 4> bounds{}; ///< in ems: left, bottom, right, top
    double italic_angle = 0;        ///< in degrees, counter-clockwise from upright
    int weight = 400;
    bool is_whole = false; ///< it has all the glyphs of the face
    /// Of TrueType: it has a glyph, if only an empty one, for each CID below this.
    std::size_t cid_count = 0;
};

/// In thousandths of an em; whole, because some readers drop a fraction.
int stated_width(const Face& face, std::uint16_t glyph);

/// Each glyph is `widening` thousandths of an em wider than in the face, and looks the same. A face that may not be
/// subset keeps all its glyphs. May be called from any thread. Throws `Error` if the face cannot be embedded.
/// If `exact`, a CFF subset is keyed by CID and has no further glyphs, at the price of its hints.
Subset subset(const Face& face, std::span<const std::uint16_t> glyphs, int widening = 0, bool exact = false);

/// A whole font file for those characters, with its kerning and ligatures. Empty if that fails.
std::string subset_for_web(const Face& face, std::u32string_view characters);

} // namespace quoin::font
